import { fstatSync } from 'node:fs';
import type { Warning } from '../../src/messages/warning';

/** Control characters, and those that reorder or break lines: a name could use them to rewrite the screen. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line of text with whatever a terminal would act on spelt out. */
export const printable = (line: string): string =>
  line.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

const textOf = (lines: string[]): string => lines.map((line) => `${printable(line)}\n`).join('');

let statusShown = false;

function clearStatus(): void {
  if (statusShown) process.stderr.write('\r\x1b[K');
  statusShown = false;
}

export function print(lines: string[]): void {
  clearStatus();
  process.stdout.write(textOf(lines));
}

/** To standard error, which is for all that is not the answer. */
export function remark(lines: string[]): void {
  clearStatus();
  process.stderr.write(textOf(lines));
}

/** Whether standard output and standard error go to one terminal, file or pipe, where a repeat would be read twice. */
export function isOneStream(): boolean {
  if (process.stdout.isTTY && process.stderr.isTTY) return true;
  const [output, error] = [fstatSync(1), fstatSync(2)];
  return output.ino !== 0 && output.ino === error.ino && output.dev === error.dev;
}

/** On a terminal, a line that the next one replaces. */
export function showStatus(line: string): void {
  if (!process.stderr.isTTY) return remark([line]);
  process.stderr.write(`\r\x1b[K${printable(line).slice(0, (process.stderr.columns || 80) - 1)}`);
  statusShown = true;
}

/** Writes to standard output no faster than it is read, and stops where the reader has gone. */
export async function stream(pieces: Iterable<string>): Promise<void> {
  clearStatus();
  for (const piece of pieces) {
    const failure = await new Promise((resolve) => process.stdout.write(piece, resolve));
    if (failure) return;
  }
}

const WARNINGS_OF_A_KIND = 5;

/** A messy file can have thousands of one kind, which would bury the others. */
export function warningLines(warnings: readonly Warning[], lead = 'Warning: '): string[] {
  const kinds = new Map<string, string[]>();
  for (const { code, message } of warnings) (kinds.get(code) ?? kinds.set(code, []).get(code)!).push(message);
  return [...kinds.values()].flatMap((messages) => {
    const lines = messages.slice(0, WARNINGS_OF_A_KIND).map((message) => lead + message);
    const more = messages.length - lines.length;
    return more > 0 ? [...lines, `${lead}${more} more like this; --json lists them all.`] : lines;
  });
}

const isNumber = (cell: string): boolean => /^-?(\d\S*( \S+)?)?$/.test(cell);

/** Indented columns under a heading row. Those after the first that hold only numbers are set to the right. */
export function columns(heading: string[], rows: string[][]): string[] {
  const cells = [heading, ...rows].map((row) => row.map(printable));
  const layout = heading.map((_, i) => ({
    width: cells.reduce((widest, row) => Math.max(widest, row[i].length), 0),
    right: i > 0 && rows.every((row) => isNumber(row[i])),
  }));
  const pad = (cell: string, i: number): string => cell[layout[i].right ? 'padStart' : 'padEnd'](layout[i].width);
  return cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}
