import { BattenError } from '../messages/problems';

export const tooUneven = (): BattenError =>
  new BattenError(
    'no-convergence',
    'The stiffnesses in the model differ by more than the arithmetic can hold, so it is as good as a mechanism. ' +
      'Look for a very soft spring, penalty or section, or a value in the wrong unit.',
  );

export const masslessError = (): BattenError =>
  new BattenError(
    'mechanism',
    'A part of the structure is free to move and has no mass. Hold it, or give it a density.',
  );
