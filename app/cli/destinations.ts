import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BattenError } from '../../src/messages/problems';
import { MODEL_ENDING } from '../contract/file-names';
import { writing } from '../files/failures';
import { jsonPieces } from '../files/json';
import { isSameFile } from '../files/paths';
import { startOf } from '../files/read';
import { patiently } from '../files/replace';
import { holdsRhinoFile } from '../files/rhino-guard';
import { checkWritable, saveFile } from '../files/save';
import { stream } from './terminal';

export const STANDARD_OUTPUT = '-';

/** Where a command writes, by the name of the flag that says so. */
export type Destinations = Partial<Record<'json' | '3dm' | 'csv' | 'report' | 'save', string>>;
type Flag = keyof Destinations;

const FLAGS: Flag[] = ['json', '3dm', 'csv', 'report', 'save'];

const refuse = (flag: Flag, message: string): BattenError => new BattenError('invalid-model', `--${flag}: ${message}`);

/** Refuses, before any long work, a destination that cannot be written or that would destroy the user's work. */
export function checkDestinations(destinations: Destinations, inputs: string[]): void {
  const taken: [Flag, string][] = [];
  for (const flag of FLAGS) {
    const path = destinations[flag];
    if (path === undefined || (flag === 'json' && path === STANDARD_OUTPUT)) continue;
    if (path === '' || path.startsWith('-')) throw refuse(flag, `needs a path after it, not "${path}".`);
    if (writing(path, () => wouldDestroy(flag, path, inputs)))
      throw refuse(flag, `this would overwrite "${path}". Name another file.`);
    const [other] = taken.find(([, earlier]) => isSameFile(earlier, path)) ?? [];
    if (other) throw refuse(flag, `--${other} already writes to "${path}". Give each its own path.`);
    checkWritable(flag === 'csv' ? join(path, 'table.csv') : path);
    taken.push([flag, path]);
  }
}

/** A .3dm may be replaced only by a .3dm, and a model only by a model: anything else is a slip of the hand. */
function wouldDestroy(flag: Flag, path: string, inputs: string[]): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  if (holdsRhinoFile(path)) return flag !== '3dm';
  if (flag === 'save') return false;
  const isEarlierAnswer = /"(summary|error)"/.test(patiently(() => startOf(path, 64)));
  const isModel = path.toLowerCase().endsWith(MODEL_ENDING) && !isEarlierAnswer;
  return isModel || inputs.some((input) => existsSync(input) && isSameFile(input, path));
}

export async function deliverJson(destination: string, value: unknown): Promise<void> {
  if (destination === STANDARD_OUTPUT) await stream(jsonPieces(value));
  else saveFile(destination, jsonPieces(value));
}
