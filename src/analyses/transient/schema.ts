import { z } from 'zod';
import { checkLimit } from '../../messages/limits';
import { invalid } from '../../messages/problems';
import { kind, nonNegative, positive } from '../../model/schema/values';
import { stateChecks } from '../../results/check-schema';
import { keyedByName, numberList, resultVector, stateSchema, trackSchema } from '../../results/schema';
import { caseName, dampingSchema } from '../shared/run/requests';

export const transientRequest = z.strictObject({
  type: kind('transient', 'Motion in time.'),
  case: caseName.optional().describe('The loads that act from time 0.'),
  history: z
    .array(z.tuple([nonNegative('time'), z.number()]))
    .min(1)
    .optional()
    .describe('[time, factor] pairs that scale the case, linear in between.'),
  from: caseName.optional().describe('A case whose static state is released at time 0.'),
  duration: positive('time').describe('How long to follow the motion.'),
  step: positive('time').describe('The time step.'),
  times: z.array(nonNegative('time')).default([]).describe('When to report a state.'),
  nonlinear: z.boolean().default(false).describe('Follow motion of any size.'),
  damping: dampingSchema.optional(),
});

export const transientResult = z.object({
  type: z.literal('transient'),
  states: z.array(
    stateSchema.extend({ time: z.number(), energy: z.object({ kinetic: z.number(), strain: z.number() }) }),
  ),
  peaks: keyedByName(z.object({ u: resultVector, acceleration: resultVector })).describe(
    'The signed value of largest size.',
  ),
  energyDrift: z.number().describe('The largest change of total energy less work done, over peak kinetic energy.'),
  history: z
    .object({ time: numberList, kinetic: numberList, strain: numberList, probes: trackSchema })
    .describe('Thinned for plotting.'),
  checks: stateChecks.optional(),
});

export type TransientRequest = z.output<typeof transientRequest>;
export type TransientResult = z.output<typeof transientResult>;

/** A time this near the end is the end: 3 × 0.1 is more than 0.3. */
const ROUND_OFF = 1e-9;

export function checkTransient(analysis: TransientRequest, key: string): void {
  const { duration, step, times, history = [] } = analysis;
  checkLimit('steps', duration / step, `${key}.step`);
  const late = times.findIndex((time) => time > duration * (1 + ROUND_OFF));
  if (late >= 0) {
    throw invalid(`${key}.times[${late}]`, `is after the end, at ${duration} s. Remove it, or lengthen "duration".`);
  }
  if (history.length > 0 && analysis.case === undefined) {
    throw invalid(`${key}.history`, 'has no loads to scale. Name them in "case".');
  }
  const early = history.findIndex(([time], i) => i > 0 && time < history[i - 1][0]);
  if (early >= 0) {
    const place = `${key}.history[${early}]`;
    throw invalid(place, 'is earlier than the pair before it. List [time, factor] in order of time.');
  }
}
