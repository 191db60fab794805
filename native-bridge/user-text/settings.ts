import { parseModel } from '../../src/analyses/registry';
import { BattenError, quote } from '../../src/messages/problems';
import { plainText } from '../../src/model/amount';
import { findName } from '../../src/model/names';
import type { ModelInput } from '../../src/model/schema/model';
import { readModelText } from '../../src/model/text';
import { JSON_KEYS } from './key-names';
import { blame, type Assignment } from './keys';
import { readAmount, readChoice, readSwitch, refuse } from './values';

export const SELF_WEIGHT = 'self-weight';

type Settings = Partial<ModelInput>;

const READERS: Record<string, (value: string, cases: string[]) => Settings> = {
  gravity: readGravity,
  plane: (value) => ({ plane: readChoice(value, ['xy', 'xz', 'yz']) }),
  tolerance: (value) => checked({ tolerance: readAmount(value, 'length') }),
  sourceUnits: (value) => ({ sourceUnits: value }),
  coupling: (value) => ({ coupling: { method: readChoice(value, ['lagrange', 'penalty']) } }),
  ...Object.fromEntries(JSON_KEYS.map((key) => [key, (value: string) => readJson(key, value)])),
};

const MASSES_KEY = 'gravity.masses';

/** What the document's own text says about the model as a whole. `cases` are the load cases that it has besides. */
export function readSettings(lines: Assignment[], cases: string[]): Settings {
  const settings = lines
    .filter(({ key }) => key in READERS)
    .map((line) => blame(line, (value) => READERS[line.key](value, cases)));
  return Object.assign({}, ...settings) as Settings;
}

/** The model with `batten.gravity.masses` given to each gravity load that does not say for itself. */
export function withGravityMasses(input: ModelInput, lines: Assignment[]): ModelInput {
  const line = lines.filter(({ key }) => key === MASSES_KEY).at(-1);
  if (!line) return input;
  const masses = blame(line, (value) => {
    const chosen = readSwitch(value);
    if (chosen === undefined) throw refuse('must be yes or no.');
    return chosen;
  });
  const cases = Object.entries(input.loadCases ?? {}).map(([name, loads]) => [
    name,
    loads.map((load) => (load.type === 'gravity' ? { masses, ...load } : load)),
  ]);
  return { ...input, loadCases: Object.fromEntries(cases) };
}

/** An acceleration, a vector or a factor. A whole number, or "1 Dead", may be the name of a case. */
const AMOUNT = /^(?:[-+[({]|\d*[.,]\d+ ?(?:$|g$|m\/|ft\/)|\d+[ ,;]+[-\d]|\d+ ?(?:g$|m\/|ft\/))/i;

function readGravity(value: string, cases: string[]): Settings {
  const isCase = findName(value, cases) !== undefined;
  const isOn = readSwitch(value);
  if (isCase && isOn === false && value.toLowerCase() !== 'no') {
    throw refuse(`${quote(value)} is ambiguous, as it names a load case too. Write "no", or rename that case.`);
  }
  if (!isCase && AMOUNT.test(plainText(value))) {
    throw refuse(
      `must be yes, no or the name of a load case, not ${quote(value)}. Only a model can give an acceleration.`,
    );
  }
  return isOn === false ? {} : { loadCases: { [isOn && !isCase ? SELF_WEIGHT : value]: [{ type: 'gravity' }] } };
}

function readJson(key: string, value: string): Settings {
  const read = readModelText(`{"${key}": ${value}\n, "batten": 1}`);
  if (Object.keys(read).length !== 2) throw refuse('must be one JSON value.');
  const settings: Settings = { [key]: read[key as keyof ModelInput] };
  // The others name load cases, so they are checked with the whole model.
  return key === 'sections' || key === 'materials' ? checked(settings) : settings;
}

function checked(settings: Settings): Settings {
  try {
    parseModel({ batten: 1, ...settings });
    return settings;
  } catch (error) {
    // Its key is kept in the message, as it says where in the value the fault is.
    throw error instanceof BattenError ? refuse(error.message) : error;
  }
}
