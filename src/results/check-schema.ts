import { z } from 'zod';

const peak = z.object({
  value: z.number(),
  s: z.number().describe('Where it is, as a fraction of the length of the member.'),
  case: z.string().describe('The governing case, or the name of the governing state.'),
  factor: z.number().optional().describe('In a "nonlinear" or "path" analysis: the load factor of that state.'),
  time: z.number().optional().describe('In a "transient" analysis: the time of that state.'),
});

const utilisation = peak.extend({
  governs: z
    .enum(['tension', 'compression', 'bending', 'shear', 'transverse tension'])
    .optional()
    .describe('For a material with separate strengths, such as timber: the one that is used most.'),
});

const deflection = peak.extend({
  span: z.number().describe('The span that it is measured over: for a cantilever, twice its length.'),
  spanOverDeflection: z.number(),
  cantilever: z.boolean(),
});

const member = {
  member: z.string(),
  id: z.string().optional().describe('Given where it differs from the name.'),
  label: z.string().optional().describe('What messages and tables call the member, where that is not `member`.'),
};

const memberCheck = z.object({
  ...member,
  stress: peak.optional().describe('The largest absolute normal stress. Left out for a general section.'),
  shear: peak.optional().describe('The largest stress from shear and torsion together.'),
  utilisation: utilisation.optional().describe('Stress over strength. Left out where either is not known.'),
  deflection: deflection.optional().describe('The largest for its span. Left out where the member does not deflect.'),
});

const range = z.object({ min: z.number(), minCase: z.string(), max: z.number(), maxCase: z.string() });
export function byForce<Value>(each: Value): Record<'N' | 'Vy' | 'Vz' | 'T' | 'My' | 'Mz', Value> {
  return { N: each, Vy: each, Vz: each, T: each, My: each, Mz: each };
}

const forceRanges = z.object(byForce(range));

const memberChecks = {
  utilisation: utilisation.extend(member).optional().describe('The largest of any member.'),
  deflection: deflection.extend(member).optional().describe('The largest of any member, for its span.'),
  members: z.array(memberCheck),
};

const stability = z
  .object({ factor: z.number(), case: z.string(), ...member })
  .describe(
    'The lowest buckling factor of any strength case, to 2 %, and the member that drives it most. Left out above 10.',
  );

export const checksResult = z
  .object({
    strengthCases: z.array(z.string()),
    deflectionCases: z.array(z.string()),
    ...memberChecks,
    stability: stability.optional(),
    envelope: z.record(z.string(), forceRanges).describe('The section forces at each probe, over the strength cases.'),
  })
  .describe('Elastic stresses, deflections and stability. This is no code check.');

export const stateChecks = z
  .object(memberChecks)
  .describe('Elastic stresses over all the states on the way, and deflections where a limit is set.');

export const sizingResult = z
  .array(
    z.object({
      group: z.string().describe('What the group selects, in words.'),
      family: z.string(),
      section: z.string().describe('The lightest that fits, or else the one that misses by least.'),
      fits: z.boolean(),
      members: z.int(),
      mass: z.number(),
      utilisation: z.number().optional(),
      spanOverDeflection: z.number().optional(),
    }),
  )
  .describe("After sizing: what was chosen for each group of the model's `sizing`.");

export type PeakResult = z.infer<typeof peak>;
export type DeflectionResult = z.infer<typeof deflection>;
export type MemberCheck = z.infer<typeof memberCheck>;
export type Range = z.infer<typeof range>;
export type ForceRanges = z.infer<typeof forceRanges>;
export type ChecksResult = z.infer<typeof checksResult>;
export type StateChecks = z.infer<typeof stateChecks>;
export type StabilityResult = z.infer<typeof stability>;
export type SizedGroup = z.infer<typeof sizingResult>[number];
