import { z } from 'zod';
import { kind } from '../../model/schema/values';
import { numberList } from '../../results/schema';
import { caseName, modeCount } from '../shared/run/requests';

export const bucklingRequest = z.strictObject({
  type: kind('buckling', 'Elastic buckling factors and shapes.'),
  case: caseName,
  modes: modeCount.default(1),
});

export const bucklingResult = z.object({ type: z.literal('buckling'), case: z.string(), factors: numberList });

export type BucklingRequest = z.output<typeof bucklingRequest>;
