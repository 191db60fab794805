import { z } from 'zod';
import { kind, oneOf } from '../../model/schema/values';
import { stateChecks } from '../../results/check-schema';
import { loadCurveSchema, loadedStateSchema } from '../../results/schema';
import { caseName, imperfectionSchema } from '../shared/run/requests';

export const pathRequest = z.strictObject({
  type: kind('path', 'The load-displacement path, through snap-through and snap-back.'),
  case: caseName,
  until: oneOf(
    z.strictObject({ factor: z.number().describe('A load factor.') }),
    z.strictObject({ limitPoints: z.int().min(1).describe('A count of limit points.') }),
  ).describe('Stop at this load factor, or at this many limit points.'),
  imperfection: imperfectionSchema.optional(),
});

export const pathResult = z.object({
  type: z.literal('path'),
  case: z.string(),
  limitPoints: z.array(loadedStateSchema),
  final: loadedStateSchema,
  curve: loadCurveSchema,
  checks: stateChecks.optional(),
});

export type PathRequest = z.output<typeof pathRequest>;
export type PathResult = z.output<typeof pathResult>;
