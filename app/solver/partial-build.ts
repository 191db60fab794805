import { parseModel } from '../../src/analyses/registry';
import { BattenError } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import type { Drawing } from '../../src/model/drawing';
import type { ModelInput } from '../../src/model/schema/model';
import { buildFrame } from '../../src/structure/build';
import type { Frame } from '../../src/structure/frame';
import { UNASSIGNED, type Layout } from '../contract/findings';
import { itemOfKey, withValue } from '../contract/model-paths';
import { layoutOf, screenSamples } from './layout';

/** Each try builds the frame anew, so after this many only the geometry is kept. */
const MOST_TRIES = 8;

/** What can be drawn of a model that is unfinished or invalid: it is built again without each item at fault. */
export function buildPartially(input: ModelInput, drawing?: Drawing): { layout?: Layout; warnings: Warning[] } {
  const built = buildWithoutFaults(withStandIns(input), drawing) ?? buildWithoutFaults(geometryOf(input), drawing);
  return built
    ? { layout: renumbered(built.frame, built.attempt, input), warnings: built.frame.warnings }
    : { warnings: [] };
}

function buildWithoutFaults(
  attempt: ModelInput,
  drawing?: Drawing,
  tries = MOST_TRIES,
): { frame: Frame; attempt: ModelInput } | undefined {
  try {
    return { frame: buildFrame(parseModel(attempt), drawing), attempt };
  } catch (error) {
    const path = error instanceof BattenError && tries > 1 ? itemOfKey(attempt, error.details.key ?? '') : undefined;
    return path && buildWithoutFaults(withValue(attempt, path, undefined), drawing, tries - 1);
  }
}

/** Every member gets a section and a material, under whatever the model gives it. */
function withStandIns(input: ModelInput): ModelInput {
  const rules = input.members ?? [];
  return {
    ...input,
    sections: { ...input.sections, [UNASSIGNED]: { shape: 'circle', diameter: 1e-4 } },
    materials: { ...input.materials, [UNASSIGNED]: { E: 1e11, nu: 0.3, density: 1000, alpha: 1e-5 } },
    members: [...rules.map(({ select }) => ({ select, section: UNASSIGNED, material: UNASSIGNED })), ...rules],
    analyses: [],
  };
}

function geometryOf({ batten, source, curves, tolerance, members = [] }: ModelInput): ModelInput {
  return withStandIns({ batten, source, curves, tolerance, members: members.map(({ select }) => ({ select })) });
}

function renumbered(frame: Frame, attempt: ModelInput, input: ModelInput): Layout {
  const layout = layoutOf(frame, screenSamples(frame));
  for (const place of layout.supportPlaces) place.support = input.supports!.indexOf(attempt.supports![place.support]);
  for (const joint of layout.joints) {
    if (joint.rule !== undefined) joint.rule = input.joints!.indexOf(attempt.joints![joint.rule]);
  }
  return layout;
}
