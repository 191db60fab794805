// A file that is not Unicode does not say which code page it is in. The names in its .3dm, which are Unicode, can.
import { BattenError, quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import { decodeText, isUnicode } from './json/encoding';
import { foldName } from './names';
import { parseFrameModel } from './parse';
import type { ModelInput } from './schema/model';
import { readModelText } from './text';

/** A model file as one code page reads it. */
export interface Reading {
  codePage: string;
  text: string;
  input: ModelInput;
}

/** The names in each .3dm that a reading gives as its source, or nothing where there is no such file. */
export type SourceNames = Map<string, string[] | undefined>;

const WESTERN = 'Windows-1252';
/** What Windows saves as "ANSI" elsewhere. Of two that fit alike, the earlier is taken. */
const OTHERS = ['Windows-1250', 'Windows-1251', 'Shift_JIS', 'GBK', 'Big5', 'EUC-KR', 'Windows-1253', 'Windows-1254'];

const NOT_ASCII = /[^\0-\x7f]/;
const HOW_TO_SAVE = 'Open it in a text editor and save it as UTF-8: in Notepad, under Save As, Encoding.';

const notUtf8 = (fault: string): BattenError =>
  new BattenError(
    'unreadable-file',
    `The model file is not UTF-8, and its code page cannot be told. ${HOW_TO_SAVE} As it stands, ${fault}`,
  );

function decodeAs(codePage: string, bytes: Uint8Array): string | undefined {
  try {
    return codePage === WESTERN ? decodeText(bytes) : new TextDecoder(codePage, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Each way to read a file that is not Unicode as a model. None for one that is. */
export function legacyReadings(bytes: Uint8Array): Reading[] {
  if (isUnicode(bytes)) return [];
  const faults: BattenError[] = [];
  const readings = [WESTERN, ...OTHERS].flatMap((codePage) => {
    const text = decodeAs(codePage, bytes);
    try {
      return text === undefined ? [] : { codePage, text, input: readModelText(text) };
    } catch (error) {
      if (!(error instanceof BattenError)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (readings.length === 0) throw faults[0];
  return readings;
}

/** Every string and key in a model that is not plain ASCII, each with the key that it stands under. */
function foreignWords(value: unknown, under = ''): [word: string, under: string][] {
  if (typeof value === 'string') return NOT_ASCII.test(value) ? [[value, under]] : [];
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => foreignWords(item, under));
  return Object.entries(value).flatMap(([key, item]) => [...foreignWords(key), ...foreignWords(item, key)]);
}

/** How many of its words a reading shares with its .3dm. That file's own name counts. */
function agreement({ input }: Reading, sources: SourceNames): number {
  const names = sources.get(input.source!);
  const known = new Set(names && [...names, input.source!].map(foldName));
  return new Set(foreignWords(input).flatMap(([word]) => (known.has(foldName(word)) ? word : []))).size;
}

/** Western text has accents here and there in Latin words, and none that Central Europe reads as other letters. */
function isPlainlyWestern({ codePage, text }: Reading, readings: Reading[]): boolean {
  const central = readings.find((other) => other.codePage === OTHERS[0])?.text ?? '';
  const isPower = (at: number): boolean => /^[a-z][²³](?![a-z])/.test(text.slice(at - 1, at + 2));
  const runs = [...text.matchAll(/[^\0-\x7f]+/g)];
  const isShared = ({ 0: run, index }: RegExpExecArray): boolean =>
    text.length !== central.length || central.startsWith(run, index) || isPower(index);
  const isInWord = ({ 0: run, index }: RegExpExecArray): boolean =>
    /^\s+$/.test(run) || run.length === 1 || (run.length === 2 && /[a-z]/i.test(text[index - 1] + text[index + 2]));
  return codePage === WESTERN && runs.every((run) => isShared(run) && isInWord(run));
}

/** Where nothing settles the code page, garbled words must not be blamed as misspelt ones. */
function refuseGarbled({ input }: Reading, sources: SourceNames): void {
  const words = foreignWords(input);
  const isFound = sources.get(input.source!) !== undefined;
  const own = new Set(foreignWords(input.curves).map(([word]) => word));
  const [lost] =
    words.find(([word, under]) => (isFound ? under === 'layer' && !own.has(word) : under === 'source')) ?? [];
  if (lost) throw notUtf8(`there is no ${isFound ? 'layer' : 'file'} ${quote(lost)}.`);
  try {
    parseFrameModel(input);
  } catch (error) {
    // Other faults may yet be mended by the source's user text.
    if (error instanceof BattenError && words.some(([word]) => error.message.includes(word)))
      throw notUtf8(error.message);
  }
}

/** The reading that agrees best with its .3dm, with a warning unless that settles it. */
export function chooseReading(readings: Reading[], sources: SourceNames): Reading & { warnings: Warning[] } {
  const scores = readings.map((reading) => agreement(reading, sources));
  const most = Math.max(...scores);
  const [best, ...rivals] = readings.filter((_, i) => scores[i] === most);
  const isSettled = most > 0 && rivals.every(({ text }) => text === best.text);
  if (isSettled || isPlainlyWestern(best, readings)) return { ...best, warnings: [] };
  if (most === 0) refuseGarbled(best, sources);
  const [[sample] = []] = foreignWords(best.input);
  const doubt = `It was read as ${best.codePage}, so ${sample ? `names such as ${quote(sample)}` : 'its comments'} may be garbled`;
  const own = [{ code: 'not-utf8', message: `The model file is not UTF-8. ${doubt}. ${HOW_TO_SAVE}` }];
  return { ...best, warnings: own };
}
