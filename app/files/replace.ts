import { constants, copyFileSync, existsSync, linkSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { retryifySync } from 'stubborn-utils';
import { BattenError } from '../../src/messages/problems';
import { writing } from './failures';

/** A file that has been written in full beside its place. */
export interface Staged {
  temporary: string;
  target: string;
  /** Throws if the target may no longer be replaced. */
  check?(): void;
}

/** What Windows answers while a virus scanner, an indexer or Excel has a file open. */
const HELD = ['EPERM', 'EACCES', 'EBUSY'];
const PATIENCE = { timeout: 3000 };
const MILLISECONDS_BETWEEN_TRIES = 25;

function waitIfHeld(error: unknown): boolean {
  const isHeld = HELD.includes((error as NodeJS.ErrnoException).code ?? '');
  if (isHeld) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, MILLISECONDS_BETWEEN_TRIES);
  return isHeld;
}

/** Tries again for as long as another program may be holding the file for a moment. */
export const patiently = <Value>(action: () => Value): Value =>
  retryifySync(action, { isRetriable: waitIfHeld })(PATIENCE)();

let temporaries = 0;

export const temporaryBeside = (target: string): string =>
  join(dirname(target), `.batten-${process.pid}-${Date.now()}-${temporaries++}.tmp`);

/** A temporary file that will not go must not hide how the save went. */
export function discard(temporary: string): void {
  try {
    patiently(() => rmSync(temporary, { force: true }));
  } catch {
    // It stays behind, under a name that says whose it is.
  }
}

/** A target that has been replaced, and where its old contents are if it had any. */
interface Replaced {
  target: string;
  old?: string;
}

/** Moves each file into its place. If one cannot be moved, those before it are put back as they were. */
export function replaceAll(files: Staged[]): void {
  const replaced: Replaced[] = [];
  const spares = new Set<string>();
  try {
    for (const file of files) {
      const { temporary, target, check } = file;
      const old = file !== files.at(-1) && existsSync(target) ? temporaryBeside(target) : undefined;
      if (old) spares.add(old);
      writing(target, () => {
        if (old) duplicate(target, old);
        patiently(() => {
          // Before every try, since the program that holds the file may be saving it.
          check?.();
          renameSync(temporary, target);
        });
      });
      replaced.push({ target, old });
    }
  } catch (error) {
    const stranded = replaced.reverse().filter((file) => !putBack(file));
    for (const { old } of stranded) if (old) spares.delete(old);
    throw stranded.length > 0 ? withStranded(error as BattenError, stranded) : error;
  } finally {
    spares.forEach(discard);
  }
}

/** A second name costs nothing, but FAT disks and some network shares have none. */
function duplicate(path: string, copy: string): void {
  try {
    linkSync(path, copy);
  } catch {
    patiently(() => copyFileSync(path, copy, constants.COPYFILE_FICLONE));
  }
}

function putBack({ target, old }: Replaced): boolean {
  try {
    patiently(() => (old ? renameSync(old, target) : rmSync(target, { force: true })));
    return true;
  } catch {
    return false;
  }
}

function withStranded({ code, message }: BattenError, stranded: Replaced[]): BattenError {
  const notes = stranded.map(({ target, old }) =>
    old
      ? `"${target}" could not be put back; its old contents are in "${old}".`
      : `The new "${target}" is left behind.`,
  );
  return new BattenError(code, [message, ...notes].join(' '));
}
