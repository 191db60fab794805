import { z } from 'zod';
import { kind, vector } from '../../model/schema/values';
import { keyedByName, numberList, probeSchema, resultVector } from '../../results/schema';

export const influenceRequest = z.strictObject({
  type: kind('influence', 'Influence lines at the probes.'),
  along: z.array(z.string()).min(1).describe('The members that the force crosses, in order.'),
  force: vector('force').default([0, 0, -1]).describe('The force that crosses, in global axes.'),
  positions: z.int().min(2).default(101).describe('How many evenly spaced places the force stands at.'),
});

export const influenceResult = z.object({
  type: z.literal('influence'),
  distance: numberList.describe('How far along the route the force stands.'),
  probes: keyedByName(z.array(probeSchema)),
  reactions: z.array(z.array(resultVector)).describe('For each place held, its force at each distance.'),
});

export type InfluenceRequest = z.output<typeof influenceRequest>;
export type InfluenceResult = z.output<typeof influenceResult>;
