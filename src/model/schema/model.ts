import { z } from 'zod';
import { anchor, curve } from './curves';
import { addedMass, load } from './loads';
import { material, section } from './sections';
import { coupling, joint, memberRule, refit, support } from './structure';
import { byName, place, positive, selector } from './values';

export const FORMAT_VERSION = 1;

const discretization = z.strictObject({
  tolerance: z.number().positive().lt(1).optional().describe('The error bound to refine to. Default: 1e-3.'),
  degree: z.int().min(2).optional().describe('A fixed degree for every patch, with no automatic refinement.'),
  spans: z.int().min(1).optional().describe('A fixed number of spans for every patch.'),
});

const limits = z.strictObject({
  utilisation: z.number().positive().optional().describe('The highest elastic utilisation allowed. Default: 1.'),
  spanOverDeflection: z.number().positive().optional().describe('250 allows a deflection of span / 250.'),
  strengthCases: z.array(z.string()).optional().describe('The cases and combinations to check utilisation in.'),
  deflectionCases: z.array(z.string()).optional().describe('The cases and combinations to check deflection in.'),
  stability: z.boolean().optional().describe('false skips the stability check, so that nothing passes. Default: true.'),
});

const sizingGroup = z.strictObject({
  select: selector,
  family: z
    .string()
    .describe(
      'IPE, HEA, HEB, CHS, RHS, SHS or W; or a shape, such as "rectangle", to scale the present section in steps.',
    ),
});

const guesses = z.strictObject({
  sourceUnits: z.string().optional().describe('A guess while "sourceUnits" is this.'),
  section: z.string().optional().describe('A guess while any member has this section.'),
  material: z.string().optional().describe('A guess while any member has this material.'),
  supports: z.array(support).optional().describe('Each is a guess while "supports" holds the same.'),
  loads: z.array(load).optional().describe('A guess while these are the only loads.'),
});

const anyCase = z.string().optional();

/** Each analysis has a schema of its own. Here a request is known only by the keys that name cases and members. */
const anyRequest = z.looseObject({
  type: z.string(),
  case: anyCase,
  from: anyCase,
  preload: anyCase,
  imperfection: z.looseObject({ case: anyCase }).optional(),
  along: z.array(z.string()).optional(),
});

export type AnalysisRequest = z.output<typeof anyRequest>;

export const analysisList = (
  request: z.ZodType<AnalysisRequest, AnalysisRequest>,
): z.ZodDefault<z.ZodArray<typeof request>> =>
  z
    .array(request)
    .default([{ type: 'static' }])
    .describe('What to solve, in order.');

export const modelSchema = z.strictObject({
  $schema: z.string().optional().describe('Where an editor finds this schema.'),
  batten: z.literal(FORMAT_VERSION).describe('The version of the format.'),
  description: z.string().optional().describe('What the model is of, in your own words.'),
  source: z.string().optional().describe('The path of a .3dm, relative to this file.'),
  sourceUnits: z.string().optional().describe('Overrides the units of the .3dm, such as "mm".'),
  curves: z.array(curve).default([]).describe('NURBS curves given without Rhino.'),
  tolerance: positive('length')
    .optional()
    .describe('Curves nearer than this are joined. Default: that of the .3dm, or 1e-6 m without one.'),
  plane: z.enum(['xy', 'xz', 'yz']).optional().describe('Makes a plane frame: nothing moves out of this plane.'),
  refit: z.array(refit).default([]).describe('Chains of short lines to replace with smooth curves.'),
  materials: byName(material).prefault({}).describe('Materials by name. Catalogue names need no entry.'),
  sections: byName(section).prefault({}).describe('Sections by name. Catalogue names need no entry.'),
  members: z
    .array(memberRule)
    .default([])
    .describe('Rules that make curves into members. A later rule replaces each key that it gives.'),
  coupling: coupling.default({}).describe('How joints and supports are enforced, unless they say otherwise.'),
  joints: z.array(joint).default([]).describe('Exceptions to the rigid joint wherever members meet, touch or cross.'),
  supports: z.array(support).default([]).describe('Where the structure is held.'),
  masses: z.array(addedMass).default([]).describe('Masses beside the members’ own.'),
  loadCases: byName(z.array(load)).prefault({}).describe('Lists of loads by name.'),
  combinations: byName(byName(z.number())).prefault({}).describe('Factors on load cases, by name.'),
  discretization: discretization.default({}).describe('How finely to solve.'),
  analyses: analysisList(anyRequest),
  probes: byName(place).prefault({}).describe('Places to report, by name.'),
  limits: limits.default({}).describe('What the member checks and sizing hold the structure to.'),
  sizing: z.array(sizingGroup).default([]).describe('Groups of members, each to take one section from a family.'),
  guesses: guesses
    .optional()
    .describe('Written by Batten: what it guessed. Nothing passes while a guess stands. Delete an entry to accept it.'),
  anchors: byName(anchor)
    .prefault({})
    .describe('Written by Batten: what each id stood for, so that its object is found again under a new id.'),
});

/** A model as it is saved: quantities may be strings with units, and defaults may be left out. */
export type ModelInput = z.input<typeof modelSchema>;

/** A checked model: SI numbers (angles in degrees), with defaults filled in. */
export type Model = z.output<typeof modelSchema>;
