import { BattenError } from '../../src/messages/problems';

/** The error with which `action` refuses its input. */
export function refusalOf(action: () => unknown): BattenError {
  try {
    action();
  } catch (error) {
    if (error instanceof BattenError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}

/** The result of `action`, or undefined if it refuses. Any other failure is a crash, and is passed on. */
export function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof BattenError) return undefined;
    throw error;
  }
}
