import { checkLimit } from '../messages/limits';
import { checkAnalyses } from './consistency/analyses';
import { checkCurves } from './consistency/curves';
import { checkMaterials, checkSections } from './consistency/properties';
import { spellReferences } from './consistency/references';
import { checkJoints, checkLoads, checkMemberRules, checkSupports } from './consistency/structure';
import { metresPer } from './quantity';
import { explainIssues, wordIssue } from './schema/issues';
import { modelSchema, type Model } from './schema/model';
import { checkVersion } from './version';

function parseKeys(input: unknown): Model {
  checkVersion(input);
  if (Array.isArray(input.curves)) checkLimit('curves', input.curves.length, 'curves');
  const parsed = modelSchema.safeParse(input, { error: wordIssue });
  if (!parsed.success) throw explainIssues(parsed.error.issues);
  return parsed.data;
}

/**
 * Checks all of a model that needs no geometry, converts its quantities to SI and fills in its defaults.
 * The input is left as it was. Throws a `BattenError` that names the key at fault.
 */
export function parseModel(input: unknown): Model {
  const model = parseKeys(input);
  if (model.sourceUnits !== undefined) metresPer(model.sourceUnits);
  checkCurves(model);
  checkMaterials(model);
  checkSections(model);
  checkMemberRules(model);
  checkJoints(model);
  checkSupports(model);
  checkLoads(model);
  checkAnalyses(model);
  spellReferences(model);
  return model;
}
