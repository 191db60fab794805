// What stands between any save and a designer's .3dm.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { SIGNATURE } from '../../native-bridge/archive/identify';
import { RESULT_COMMENT } from '../../native-bridge/marks';
import { BattenError } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import { isRhinoFile, isSameFile } from './paths';
import { startOf } from './read';
import { patiently } from './replace';
import { fingerprint } from './watch';

/** The .3dm that was analysed, as Batten last saw it. */
export interface KnownSource {
  path: string;
  bytes: Uint8Array;
}

export interface Guard {
  /** Where the file that is there now must be kept. */
  backup?: string;
  /** Throws if the file has been saved since the guard was set. */
  check(): void;
}

/** Holds the signature and the comment that follows it. */
const START_LENGTH = 256;

export function holdsRhinoFile(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  return isRhinoFile(path) || patiently(() => startOf(path, START_LENGTH)).startsWith(SIGNATURE);
}

/**
 * The terms on which a .3dm at `path` may be replaced. A result is a copy of the source as it was read, so it may
 * replace the source only while that is unchanged.
 */
export function guardRhinoFile(path: string, source?: KnownSource): Guard | undefined {
  if (!holdsRhinoFile(path)) return undefined;
  const seen = fingerprint(path);
  const savedSince = (when: string, mend: string): BattenError =>
    new BattenError('unreadable-file', `"${path}" has been saved ${when}, so it is left as it is. ${mend}`);
  if (source && isSameFile(path, source.path) && !patiently(() => readFileSync(path)).equals(source.bytes)) {
    throw savedSince('since it was analysed', 'Analyse it again.');
  }
  const start = patiently(() => startOf(path, START_LENGTH));
  return {
    backup: start === '' || start.includes(RESULT_COMMENT) ? undefined : backupPath(path, source),
    check(): void {
      if (fingerprint(path) !== seen) throw savedSince('by another program just now', 'Try again.');
    },
  };
}

/** `NAME.3dmbak`, as in Rhino, unless that is the very file that was analysed. */
function backupPath(path: string, source?: KnownSource): string {
  const stem = path.replace(/\.3dm$/i, '');
  let backup = `${stem}.3dmbak`;
  if (!source || !isSameFile(backup, source.path)) return backup;
  for (let copy = 2; existsSync(backup); copy++) backup = `${stem} (${copy}).3dmbak`;
  return backup;
}

/** Rhino keeps `NAME.3dm.rhl` beside each file that it has open. */
export function lockWarnings(path: string): Warning[] {
  const locks = existsSync(path) ? [path, realpathSync(path)].map((name) => `${name}.rhl`) : [];
  const lock = locks.find((name) => existsSync(name));
  if (!lock) return [];
  const message =
    `Rhino has "${basename(path)}" open, as "${basename(lock)}" shows. Saving it there would replace these results. ` +
    'To see them, open the file again in Rhino; first use Save As for any work that is not saved.';
  return [{ code: 'open-in-rhino', message }];
}
