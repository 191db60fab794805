import { z } from 'zod';

const vector = z.tuple([z.number(), z.number(), z.number()]);

const problemDetails = {
  key: z.string().optional().describe('The key of the model that is at fault.'),
  at: vector.optional().describe('Where to look, in metres.'),
  members: z.array(z.string()).optional().describe('The ids of the curves concerned.'),
  shape: z.string().optional().describe('The name of the case, state or mode that shows it.'),
  mend: z
    .union([
      z.object({ tolerance: z.number() }),
      z.object({ sourceUnits: z.string() }),
      z.object({ drop: z.array(z.string()) }),
      z.object({ resize: z.literal(true) }).describe('Choose other sections.'),
      z
        .object({ analysis: z.object({ type: z.enum(['static', 'nonlinear']), case: z.string().optional() }) })
        .describe('Add this analysis.'),
      z
        .object({ combination: z.object({ name: z.string(), factors: z.record(z.string(), z.number()) }) })
        .describe('Add this combination, and list it in limits.strengthCases if the model has that list.'),
      z.object({ method: z.literal('lagrange') }).describe('Enforce every joint and support exactly.'),
      z.object({ stability: z.literal(true) }).describe('Switch the stability check on.'),
    ])
    .optional()
    .describe('A change to the model that would settle it.'),
};

export const warningSchema = z.object({ code: z.string(), message: z.string(), ...problemDetails });

export type Warning = z.infer<typeof warningSchema>;
