import type { Vec3 } from '../nurbs/vector';
import { significant, toDecimals } from './numbers';
import type { Warning } from './warning';

export const EXIT_STATUS = {
  'invalid-model': 2,
  'unreadable-file': 2,
  'too-large': 2,
  mechanism: 3,
  'no-convergence': 3,
} as const;

export type ErrorCode = keyof typeof EXIT_STATUS;

/** Where a problem is and what would mend it, for a program that shows it. */
export type ProblemDetails = Omit<Warning, 'code' | 'message'>;

/** A refusal that the user can act on. Its message names the thing at fault and the mend. */
export class BattenError extends Error {
  override readonly name = 'BattenError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ProblemDetails = {},
  ) {
    super(message);
  }
}

/** Refuses a model because of the value at `key`, such as `supports[2].at`. */
export function invalid(key: string, message: string, details: ProblemDetails = {}): BattenError {
  return new BattenError('invalid-model', `${key}: ${message}`, { key, ...details });
}

/** A length as a designer would say it: "20 mm", "3.5 m". */
export function describeLength(metres: number): string {
  const [value, unit] = Math.abs(metres) < 1 ? [metres * 1e3, 'mm'] : [metres, 'm'];
  return `${significant(value, 3)} ${unit}`;
}

/** A point in world coordinates, to a tenth of a millimetre. */
export function describePoint(point: Vec3): string {
  return `[${point.map((value) => toDecimals(value, 4)).join(', ')}]`;
}

/** "a", "b", "c" and 4 more */
export function describeNames(names: readonly string[], most = 4): string {
  const shown = names.slice(0, most).map((name) => quote(name));
  if (names.length > most) return `${shown.join(', ')} and ${names.length - most} more`;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** A user's text in quotation marks, on one line, and cut short where it would swamp the message. */
export function quote(text: string): string {
  const shown = text.length > 120 ? `${text.slice(0, 117)}...` : text;
  return `"${shown.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1))}"`;
}

/** a, b or c */
export function describeChoices(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices.join('');
}

/** A path into a model as its key: `sections.rib.depth`, `supports[2].at`. */
export function describeKey(path: readonly PropertyKey[]): string {
  return path
    .map((step, i) => (typeof step === 'number' ? `[${step}]` : `${i > 0 ? '.' : ''}${String(step)}`))
    .join('');
}

/** "1 curve", "10,383 curves" */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`;
}

/** The answer of some work, or nothing if Batten refuses it. */
export function unlessRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof BattenError) return undefined;
    throw error;
  }
}
