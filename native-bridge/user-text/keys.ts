import { BattenError, quote } from '../../src/messages/problems';
import { didYouMean, findName, foldName } from '../../src/model/names';
import { ID_KEY, RESULT_KEY } from '../marks';
import { isBattenKey, type UserText } from '../reading/text';
import type { Turn } from '../reading/turn';
import { OBJECT_KEYS, OTHER_SPELLINGS, POINT_KEYS } from './key-names';
import { refuse } from './values';

/** One line of user text. */
export interface Assignment {
  /** The key without `batten.` and without a load case, spelt as in the lists below. */
  key: string;
  /** For a load: what follows the key, as in `batten.load.snow`. */
  loadCase?: string;
  value: string;
  /** What messages call it: `batten.section on the layer "Deck"`. */
  label: string;
  /** The object that carries it. */
  id?: string;
  /** For a line inside a block: how the instances round it turn its directions. */
  turn?: Turn;
}

const LOAD_KEYS = ['load', 'moment', 'temperature'];
const DEFAULT_CASE = 'load';

/** The lines of one holder's text, such as a layer's. A key that is not one of `keys` is refused. */
export function readAssignments(text: UserText, keys: readonly string[], holder: string, id?: string): Assignment[] {
  return text
    .filter(([typed]) => isBattenKey(typed) && !isOwnMark(typed))
    .map(([typed, value, turn]) => {
      const line = { value, id, turn, label: `${typed.slice(0, 80)} on ${holder}` };
      const [, first, ...rest] = typed.split('.');
      const head = OTHER_SPELLINGS.get(first.toLowerCase()) ?? first.toLowerCase();
      if (LOAD_KEYS.includes(head) && keys.includes(head)) {
        return { ...line, key: head, loadCase: rest.join('.').trim() || DEFAULT_CASE };
      }
      const key = findName([head, ...rest].join('.'), keys);
      return key ? { ...line, key } : blame({ ...line, key: head }, () => refuseKey(typed, keys));
    });
}

/** Of the lines that set the same thing, the last. */
export function lastOfEach(lines: Assignment[]): Assignment[] {
  return [...new Map(lines.map((line) => [`${line.key} ${foldName(line.loadCase ?? '')}`, line])).values()];
}

/** Reads a line's value. A refusal gains the key and the object that it is on. */
export function blame<Value>({ label, value, id }: Assignment, read: (value: string) => Value): Value {
  try {
    return read(value);
  } catch (error) {
    if (!(error instanceof BattenError)) throw error;
    const { key } = error.details;
    const message = key && error.message.startsWith(`${key}: `) ? error.message.slice(key.length + 2) : error.message;
    throw new BattenError(error.code, `User text ${label}: ${message}`, id === undefined ? {} : { members: [id] });
  }
}

export function isOwnMark(typed: string): boolean {
  const key = typed.toLowerCase();
  return key === ID_KEY || key === RESULT_KEY || key.startsWith(`${RESULT_KEY}.`);
}

function refuseKey(typed: string, keys: readonly string[]): never {
  const key = typed.slice('batten.'.length);
  const known = findName(key.split('.')[0], OBJECT_KEYS);
  if (known && !keys.includes(known)) {
    const home = POINT_KEYS.includes(known) ? 'a point object' : 'a curve';
    throw refuse(`this key belongs on ${home}, or on its layer.`);
  }
  throw refuse(`${quote(key)} is not a key here.${didYouMean(key, keys)}`);
}
