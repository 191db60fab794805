import { z } from 'zod';
import { kind } from '../../model/schema/values';
import { numberList, resultVector } from '../../results/schema';
import { caseName, modeCount } from '../shared/run/requests';

export const modalRequest = z.strictObject({
  type: kind('modal', 'Natural frequencies and modes.'),
  modes: modeCount.default(6),
  preload: caseName.optional().describe('A case whose forces stiffen or soften the structure.'),
});

export const modalResult = z.object({
  type: z.literal('modal'),
  frequencies: numberList.describe('Hz, ascending; zero for free motion.'),
  effectiveMass: z.array(resultVector).describe('For each mode, in kg along X, Y and Z.'),
  totalMass: z.number().describe('Members and added masses together.'),
});

export type ModalRequest = z.output<typeof modalRequest>;
