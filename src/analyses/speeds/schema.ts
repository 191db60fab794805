import { z } from 'zod';
import { kind, positive } from '../../model/schema/values';
import { keyedByName, numberList } from '../../results/schema';
import { caseName, dampingSchema } from '../shared/run/requests';

export const speedsRequest = z.strictObject({
  type: kind('speeds', 'Dynamic amplification over a range of speeds.'),
  case: caseName.describe('A case with moving forces.'),
  speeds: z.array(positive('speed')).min(1).describe('The speeds to cross at, in place of those in the case.'),
  damping: dampingSchema.optional(),
});

export const speedsResult = z.object({
  type: z.literal('speeds'),
  speeds: numberList,
  probes: keyedByName(z.object({ static: z.number(), peak: numberList, amplification: numberList })).describe(
    'The largest displacement under a quasi-static load, and at each speed.',
  ),
});

export type SpeedsRequest = z.output<typeof speedsRequest>;
export type SpeedsResult = z.output<typeof speedsResult>;
