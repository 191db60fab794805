import { z } from 'zod';
import { kind } from '../../model/schema/values';
import { checksResult } from '../../results/check-schema';
import { keyedByName, resultVector, stateSchema } from '../../results/schema';

export const staticRequest = z.strictObject({
  type: kind('static', 'Linear statics of every load case and combination.'),
});

export const staticResult = z.object({
  type: z.literal('static'),
  cases: keyedByName(
    stateSchema.extend({
      errorBound: z
        .number()
        .describe('Bounds the relative error in the energy norm, not any one displacement or stress.'),
      totalLoad: resultVector.describe('The sum of the forces applied.'),
    }),
  ),
  checks: checksResult.optional(),
});

export type StaticResult = z.output<typeof staticResult>;
