import { z } from 'zod';
import { checkLimit } from '../messages/limits';
import { checkCurves } from './consistency/curves';
import { checkMaterials, checkSections } from './consistency/properties';
import { spellReferences } from './consistency/references';
import { checkJoints, checkLoads, checkMemberRules, checkSupports } from './consistency/structure';
import { metresPer } from './quantity';
import { explainIssues, wordIssue } from './schema/issues';
import { modelSchema, type Model } from './schema/model';
import { checkVersion } from './version';

function parseKeys(input: unknown, schema: z.ZodType<Model>): Model {
  checkVersion(input);
  if (Array.isArray(input.curves)) checkLimit('curves', input.curves.length, 'curves');
  const parsed = schema.safeParse(input, { error: wordIssue });
  if (!parsed.success) throw explainIssues(parsed.error.issues);
  return parsed.data;
}

/**
 * Checks all of a model that needs no geometry, converts its quantities to SI and fills in its defaults.
 * The analyses' own keys are checked only if `schema` has them: see `parseModel`.
 * The input is left as it was. Throws a `BattenError` that names the key at fault.
 */
export function parseFrameModel(input: unknown, schema: z.ZodType<Model> = modelSchema): Model {
  const model = parseKeys(input, schema);
  if (model.sourceUnits !== undefined) metresPer(model.sourceUnits);
  checkCurves(model);
  checkMaterials(model);
  checkSections(model);
  checkMemberRules(model);
  checkJoints(model);
  checkSupports(model);
  checkLoads(model);
  checkLimit('basisDegree', model.discretization.degree ?? 0, 'discretization.degree');
  checkLimit('spans', model.discretization.spans ?? 0, 'discretization.spans');
  spellReferences(model);
  return model;
}
