import { z } from 'zod';
import { warningSchema } from '../messages/warning';
import { checksResult, sizingResult, stateChecks } from './check-schema';

const numbers = z.array(z.number());
const vector = z.tuple([z.number(), z.number(), z.number()]);
const byName = <Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> => z.record(z.string(), value);

const verdict = z
  .object({
    status: z
      .enum(['pass', 'unchecked', 'fail'])
      .describe('"fail": a check is past its limit. "unchecked": something that could govern was not checked.'),
    reasons: z.array(warningSchema).describe('Why it does not pass, worst first. Each is also a warning.'),
    covers: z.string().describe('What was checked, in one line.'),
  })
  .describe('Left out where no analysis has loads.');

const probe = z
  .object({
    u: vector,
    r: vector,
    N: z.number(),
    Vy: z.number(),
    Vz: z.number(),
    T: z.number(),
    My: z.number(),
    Mz: z.number(),
    stress: z.number().optional(),
  })
  .describe('Displacement and rotation in global axes, section forces in section axes, and the largest normal stress.');

const label = z.string().optional().describe('What messages and tables call the member, where that is not `member`.');

const state = z.object({
  probes: byName(probe),
  reactions: z
    .array(
      z.object({
        support: z.int(),
        name: z.string().optional(),
        label: z.string().optional().describe('What the summary and tables call this place.'),
        at: vector,
        force: vector,
        moment: vector,
      }),
    )
    .describe('What each support exerts on the structure at each place, in global axes.'),
  totalReaction: vector,
  couplings: z
    .array(
      z.object({
        at: vector,
        member: z.string(),
        label,
        method: z.enum(['lagrange', 'penalty']),
        force: vector,
        moment: vector,
        gap: z.number(),
        angle: z.number(),
      }),
    )
    .describe('What each joint exerts on each member, and the distance and angle that it leaves open.'),
  maxDisplacement: z.object({ value: z.number(), member: z.string(), label, s: z.number(), at: vector }),
});

const staticState = state.extend({
  errorBound: z.number().describe('Bounds the relative error in the energy norm, not any one displacement or stress.'),
  totalLoad: vector.describe('The sum of the forces applied.'),
});

const loadedState = state.extend({ factor: z.number(), stable: z.boolean() });
const timedState = state.extend({ time: z.number(), energy: z.object({ kinetic: z.number(), strain: z.number() }) });

/** Each probe's displacement at each point of a plot. */
const tracks = byName(z.array(vector));
const loadCurve = z.object({ factor: numbers, maxDisplacement: numbers, stable: z.array(z.boolean()), probes: tracks });

const analysisResult = z.discriminatedUnion('type', [
  z.object({ type: z.literal('static'), cases: byName(staticState), checks: checksResult.optional() }),
  z.object({
    type: z.literal('modal'),
    frequencies: numbers.describe('Hz, ascending; zero for free motion.'),
    effectiveMass: z.array(vector).describe('For each mode, in kg along X, Y and Z.'),
    totalMass: z.number().describe('Members and added masses together.'),
  }),
  z.object({ type: z.literal('buckling'), case: z.string(), factors: numbers }),
  z.object({
    type: z.literal('nonlinear'),
    case: z.string(),
    states: z.array(loadedState),
    curve: loadCurve,
    checks: stateChecks.optional(),
  }),
  z.object({
    type: z.literal('path'),
    case: z.string(),
    limitPoints: z.array(loadedState),
    final: loadedState,
    curve: loadCurve,
    checks: stateChecks.optional(),
  }),
  z.object({
    type: z.literal('transient'),
    states: z.array(timedState),
    peaks: byName(z.object({ u: vector, acceleration: vector })).describe('The signed value of largest size.'),
    energyDrift: z.number().describe('The largest change of total energy less work done, over peak kinetic energy.'),
    history: z
      .object({ time: numbers, kinetic: numbers, strain: numbers, probes: tracks })
      .describe('Thinned for plotting.'),
    checks: stateChecks.optional(),
  }),
  z.object({
    type: z.literal('influence'),
    distance: numbers.describe('How far along the route the force stands.'),
    probes: byName(z.array(probe)),
    reactions: z.array(z.array(vector)).describe('For each place held, its force at each distance.'),
  }),
  z.object({
    type: z.literal('speeds'),
    speeds: numbers,
    probes: byName(z.object({ static: z.number(), peak: numbers, amplification: numbers })).describe(
      'The largest displacement under a crawling load, and at each speed.',
    ),
  }),
]);

export const resultSchema = z.object({
  batten: z.literal(1),
  verdict: verdict.optional(),
  summary: z.object({ members: z.int(), joints: z.int(), length: z.number(), mass: z.number(), unknowns: z.int() }),
  warnings: z.array(warningSchema),
  timings: z
    .object({ read: z.number(), connect: z.number(), solve: z.number(), check: z.number(), write: z.number() })
    .describe('Seconds. `solve` is discretising, assembly, factoring and recovery; `check` is all behind the verdict.'),
  analyses: z.array(analysisResult),
  sizing: sizingResult.optional(),
});

export type Verdict = z.infer<typeof verdict>;
export type ProbeResult = z.infer<typeof probe>;
export type StateResult = z.infer<typeof state>;
export type LoadCurve = z.infer<typeof loadCurve>;
export type AnalysisResult = z.infer<typeof analysisResult>;
export type ResultOf<Type extends AnalysisResult['type']> = Extract<AnalysisResult, { type: Type }>;
export type Result = z.infer<typeof resultSchema>;
