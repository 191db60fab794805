import { z } from 'zod';
import { checkLimit } from '../../../messages/limits';
import { quantity } from '../../../model/quantity';
import type { AnalysisRequest } from '../../../model/schema/model';
import { oneOf, positive } from '../../../model/schema/values';
import { amount, figure } from '../../../results/amounts';

export const caseName = z.string().describe('A load case or a combination.');

export const modeCount = z.int().min(1).describe('How many of the lowest modes to find.');

export const dampingSchema = oneOf(
  z.number().min(0).max(1),
  z.strictObject({
    ratio: z.number().min(0).max(1).describe('Of critical damping: 0.02 is 2%.'),
    frequencies: z
      .tuple([positive('frequency'), positive('frequency')])
      .optional()
      .describe('The two at which the ratio is met, in Hz.'),
  }),
  z.strictObject({
    mass: z.number().min(0).optional().describe('The factor on the mass matrix, in 1/s.'),
    stiffness: z.number().min(0).optional().describe('The factor on the stiffness matrix, in s.'),
  }),
  z.strictObject({
    modal: z.number().min(0).max(1).describe('The ratio of critical damping in each mode.'),
    modes: modeCount.default(20),
  }),
).describe(
  'A ratio of critical damping, met by Rayleigh damping at two frequencies; Rayleigh coefficients; or one ratio in each of the lowest modes.',
);

export const imperfectionSchema = z
  .strictObject({
    mode: z.int().min(1).default(1).describe('Which buckling mode, from 1.'),
    amplitude: quantity('length').describe('Its largest displacement.'),
    case: caseName.optional(),
  })
  .describe(
    'Starts from the drawn shape plus a buckling mode, scaled so that its largest displacement is `amplitude`.',
  );

export type DampingRequest = z.output<typeof dampingSchema> | undefined;
export type Imperfection = z.output<typeof imperfectionSchema>;

/** Refuses a request whose keys ask for more than Batten takes on. */
export function checkCounts(request: AnalysisRequest, key: string): void {
  const { modes = 0, factors = [], positions = 0, imperfection, damping } = request as Partial<Counts>;
  checkLimit('modes', modes, `${key}.modes`);
  checkLimit('steps', factors.length, `${key}.factors`);
  checkLimit('positions', positions, `${key}.positions`);
  checkLimit('modes', imperfection?.mode ?? 0, `${key}.imperfection.mode`);
  if (typeof damping === 'object' && 'modes' in damping) checkLimit('modes', damping.modes, `${key}.damping.modes`);
}

type Counts = { modes: number; factors: []; positions: number; imperfection: Imperfection; damping: DampingRequest };

export function dampingInWords(damping: DampingRequest): string {
  const percent = (ratio: number): string => `${figure(100 * ratio)} %`;
  if (!damping) return 'without damping';
  if (typeof damping === 'number') return `with ${percent(damping)} Rayleigh damping`;
  if ('modal' in damping) return `with ${percent(damping.modal)} damping in each of the lowest ${damping.modes} modes`;
  if (!('ratio' in damping))
    return `with Rayleigh damping of ${figure(damping.mass ?? 0)} M + ${figure(damping.stiffness ?? 0)} K`;
  const at = damping.frequencies?.map((frequency) => amount(frequency, { unit: 'Hz' })).join(' and ');
  return `with ${percent(damping.ratio)} Rayleigh damping${at ? ` at ${at}` : ''}`;
}
