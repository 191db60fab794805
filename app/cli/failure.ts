import { Cancelled } from '../../src/analyses/shared/run/run';
import { BattenError, EXIT_STATUS, type ProblemDetails } from '../../src/messages/problems';
import type { Result } from '../../src/results/schema';
import { deliverJson } from './destinations';
import { remark } from './terminal';

const STATUS = { ...EXIT_STATUS, cancelled: 130, 'internal-error': 1 };

export interface Failure extends ProblemDetails {
  code: keyof typeof STATUS;
  message: string;
}

export function failureOf(error: unknown): Failure {
  if (error instanceof BattenError) return { code: error.code, message: error.message, ...error.details };
  if (error instanceof Cancelled) return { code: 'cancelled', message: 'Stopped by Ctrl-C.' };
  const cause = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /allocat|memory|invalid (string|typed array) length/i.test(cause)) {
    return { code: 'too-large', message: `The model needs more memory than there is (${cause}).` };
  }
  if (process.env.BATTEN_DEBUG) console.error(error);
  const message = `Batten failed, through no fault of yours: ${cause}. Run it with BATTEN_DEBUG=1 for a bug report.`;
  return { code: 'internal-error', message };
}

/** Tells the user, and returns the exit status. */
export function announce(failure: Failure): number {
  remark(`Error: ${failure.message}`.split('\n'));
  return STATUS[failure.code];
}

/** Tells the user and, where `json` names a place for it, their script. Returns the exit status. */
export async function reportFailure(error: unknown, json?: string, found?: Partial<Result>): Promise<number> {
  const failure = failureOf(error);
  const status = announce(failure);
  try {
    if (json !== undefined) await deliverJson(json, { error: failure, ...found });
  } catch (second) {
    const unsaved = failureOf(second);
    if (unsaved.message !== failure.message) announce(unsaved);
  }
  return status;
}
