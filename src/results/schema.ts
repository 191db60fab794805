import { z } from 'zod';
import { warningSchema } from '../messages/warning';
import { byForce, sizingResult, type StateChecks } from './check-schema';

export const numberList = z.array(z.number());
export const resultVector = z.tuple([z.number(), z.number(), z.number()]);
export const keyedByName = <Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> =>
  z.record(z.string(), value);

const verdict = z
  .object({
    status: z
      .enum(['pass', 'unchecked', 'fail'])
      .describe('"fail": a check is past its limit. "unchecked": something that could govern was not checked.'),
    reasons: z.array(warningSchema).describe('Why it does not pass, worst first. Each is also a warning.'),
    covers: z.string().describe('What was checked, in one line.'),
  })
  .describe('Left out where no analysis has loads.');

export const probeSchema = z
  .object({ u: resultVector, r: resultVector, ...byForce(z.number()), stress: z.number().optional() })
  .describe('Displacement and rotation in global axes, section forces in section axes, and the largest normal stress.');

const label = z.string().optional().describe('What messages and tables call the member, where that is not `member`.');

export const stateSchema = z.object({
  probes: keyedByName(probeSchema),
  reactions: z
    .array(
      z.object({
        support: z.int(),
        name: z.string().optional(),
        label: z.string().optional().describe('What the summary and tables call this place.'),
        at: resultVector,
        force: resultVector,
        moment: resultVector,
      }),
    )
    .describe('What each support exerts on the structure at each place, in global axes.'),
  totalReaction: resultVector,
  couplings: z
    .array(
      z.object({
        at: resultVector,
        member: z.string(),
        label,
        method: z.enum(['lagrange', 'penalty']),
        force: resultVector,
        moment: resultVector,
        gap: z.number(),
        angle: z.number(),
      }),
    )
    .describe('What each joint exerts on each member, and the distance and angle that it leaves open.'),
  maxDisplacement: z.object({ value: z.number(), member: z.string(), label, s: z.number(), at: resultVector }),
});

export const loadedStateSchema = stateSchema.extend({ factor: z.number(), stable: z.boolean() });

/** Each probe's displacement at each point of a plot. */
export const trackSchema = keyedByName(z.array(resultVector));
export const loadCurveSchema = z.object({
  factor: numberList,
  maxDisplacement: numberList,
  stable: z.array(z.boolean()),
  probes: trackSchema,
});

export const resultSchema = z.object({
  batten: z.literal(1),
  verdict: verdict.optional(),
  summary: z.object({ members: z.int(), joints: z.int(), length: z.number(), mass: z.number(), unknowns: z.int() }),
  warnings: z.array(warningSchema),
  timings: z
    .object({ read: z.number(), connect: z.number(), solve: z.number(), check: z.number(), write: z.number() })
    .describe('Seconds. `solve` is discretising, assembly, factoring and recovery; `check` is all behind the verdict.'),
  analyses: z.array(z.custom<AnalysisResult>()),
  sizing: sizingResult.optional(),
});

export type Verdict = z.infer<typeof verdict>;
export type ProbeResult = z.infer<typeof probeSchema>;
export type StateResult = z.infer<typeof stateSchema>;
export type LoadCurve = z.infer<typeof loadCurveSchema>;
/** Each analysis has a schema of its own. All else knows its result by these keys, and by its `Presentation`. */
export interface AnalysisResult {
  type: string;
  checks?: StateChecks;
}
export type Result = z.infer<typeof resultSchema>;
export type LoadedState = z.infer<typeof loadedStateSchema>;
