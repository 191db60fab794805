import { z } from 'zod';
import { kind } from '../../model/schema/values';
import { stateChecks } from '../../results/check-schema';
import { loadCurveSchema, loadedStateSchema } from '../../results/schema';
import { caseName, imperfectionSchema } from '../shared/run/requests';

export const nonlinearRequest = z.strictObject({
  type: kind('nonlinear', 'Large displacements under given load factors.'),
  case: caseName,
  factors: z.array(z.number()).min(1).default([1]).describe('The load factors to report, applied in this order.'),
  imperfection: imperfectionSchema.optional(),
});

export const nonlinearResult = z.object({
  type: z.literal('nonlinear'),
  case: z.string(),
  states: z.array(loadedStateSchema),
  curve: loadCurveSchema,
  checks: stateChecks.optional(),
});

export type NonlinearRequest = z.output<typeof nonlinearRequest>;
export type NonlinearResult = z.output<typeof nonlinearResult>;
