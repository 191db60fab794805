import { analyse, type AnalyseOptions } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import { sizeMembers } from '../../src/analyses/sizing/size';
import { STEPPED_FAMILIES } from '../../src/analyses/sizing/steps';
import { quote } from '../../src/messages/problems';
import type { Drawing } from '../../src/model/drawing';
import type { ModelInput } from '../../src/model/schema/model';
import type { Solution } from '../../src/results/solution';
import { familySections, SECTION_FAMILIES } from '../../src/sections/catalogue';
import { resolveSection } from '../../src/sections/resolve';
import { refuse, type Inputs } from './inputs';
import { LOAD_CASE } from './model';
import type { RouteName } from './routes';

/** A model with what its route asks for. The route's own analysis comes after any in `Model`. */
export function withAnalyses(route: RouteName, input: ModelInput, inputs: Inputs): ModelInput {
  const { analyses } = input;
  switch (route) {
    case 'frame':
      return input;
    case 'modes':
      return { ...input, analyses: [...(analyses ?? [{ type: 'static' }]), { type: 'modal', modes: inputs.count }] };
    case 'size':
      if (Object.values(input.loadCases ?? {}).flat().length === 0)
        throw refuse('There is no load to size for. Wire LoadPoints and Forces, or set Gravity to true.');
      return { ...input, sizing: input.sizing ?? sizingGroups(input, inputs) };
    case 'form':
      return { ...input, analyses: [...(analyses ?? []), { type: 'nonlinear', case: LOAD_CASE, factors: [0, 1] }] };
  }
}

/** Curves that were given the same section keep the same one, from its own family. */
function sizingGroups(input: ModelInput, inputs: Inputs): ModelInput['sizing'] {
  const model = parseModel({ batten: input.batten, sections: input.sections });
  return [...new Set(inputs.texts('Sections').map((text) => text.trim()))].map((layer) => {
    const { name, shape } = resolveSection(model, layer, 'Sections');
    const isListed = (family: string): boolean => familySections(family).some((section) => section.name === name);
    const family = SECTION_FAMILIES.find(isListed) ?? STEPPED_FAMILIES.find((stepped) => stepped === shape.shape);
    if (!family)
      throw refuse(`Sections: ${quote(layer)} has no shape to scale. Say what to size in Model, under "sizing".`);
    return { select: { layer }, family };
  });
}

/** The solution, and the model that has it: after sizing, that is another. */
export function solveRoute(
  route: RouteName,
  input: ModelInput,
  drawing: Drawing,
  options: AnalyseOptions,
): { input: ModelInput; solution: Solution } {
  if (route === 'size') return sizeMembers(input, drawing, options);
  return { input, solution: analyse(parseModel(input), drawing, options) };
}
