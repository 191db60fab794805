import { utilisationLimit } from '../../design/checks/limits';
import type { Drawing } from '../../model/drawing';
import { standingGuesses, withoutGuesses, type GuessKind } from '../../model/guesses';
import type { AnalysisRequest, Model, ModelInput } from '../../model/schema/model';
import type { Solution } from '../../results/solution';
import { analyse, type AnalyseOptions } from '../analyse';
import { parseModel } from '../registry';
import { withMemory } from '../shared/run/memory';
import { AnalysisError } from '../shared/run/run';
import { findGroups, rulesFor, type Group } from './groups';
import { describeOutcome } from './outcome';
import { withSizes, type SizeRule } from './rules';
import { SizeSearch } from './search';
import { isSizedFor, readTrial, withinReach, type Choice, type Trial } from './trial';

export interface Sizing {
  /** The model with the chosen sections. */
  input: ModelInput;
  /** The member rules that give them. */
  rules: SizeRule[];
  /** The guesses that they replace, even if sizing chooses what was guessed. */
  endedGuesses: GuessKind[];
  /** Every analysis of the sized model. Its result's `sizing` lists the groups. */
  solution: Solution;
  /** False if no sizes were found that meet the limits. A warning then says what the best of them miss. */
  fits: boolean;
}

/** Chooses the lightest sections with which the frame passes, for the groups in the model's `sizing`. */
export function sizeMembers(input: ModelInput, drawing?: Drawing, options: AnalyseOptions = {}): Sizing {
  const model = withStatics(parseModel(input));
  return withMemory(options.memory, (memory) => {
    const { groups, others } = findGroups(model, drawing, memory.frame);
    const isGuessed = standingGuesses(model, others).some(({ kind }) => kind === 'section');
    const endedGuesses: GuessKind[] = isGuessed ? [] : ['section'];
    const sizeFor = (analyses: AnalysisRequest[]): Sizing => {
      const { choice } = searchSizes({ ...model, analyses }, drawing, groups, { ...options, memory });
      const rules = rulesFor(groups, choice);
      const sized = withSizes(withoutGuesses(input, endedGuesses), rules);
      const solution = analyse(withStatics(parseModel(sized)), drawing, { ...options, memory });
      return { input: sized, rules, endedGuesses, solution, fits: describeOutcome(groups, choice, solution) };
    };
    // The other analyses take far longer, so they join the trials only if statics alone does not lead to a pass.
    const checked = model.analyses.filter(isSizedFor);
    const hasOthers = checked.some(({ type }) => type !== 'static');
    try {
      const sizing = sizeFor([{ type: 'static' }]);
      if (sizing.fits || !hasOthers) return sizing;
    } catch (failure) {
      if (!hasOthers || !hasNoEquilibrium(failure)) throw failure;
    }
    return sizeFor(checked);
  });
}

const hasNoEquilibrium = (failure: unknown): failure is AnalysisError =>
  failure instanceof AnalysisError && failure.code === 'no-convergence';

function searchSizes(model: Model, drawing: Drawing | undefined, groups: Group[], options: AnalyseOptions): Trial {
  const { memory, cancelled, onProgress } = options;
  const trials = new Map<string, Trial>();
  const analyseChoice = (choice: Choice): Trial => {
    onProgress?.({ analysis: 0, message: `Sizing: trial ${trials.size + 1}` });
    const rules = rulesFor(groups, choice);
    const members = [...model.members, ...rules.map(({ select, section }) => ({ select, section }))];
    const shapes = Object.fromEntries(rules.flatMap(({ section, shape }) => (shape ? [[section, shape]] : [])));
    try {
      const sized = { ...model, members, sections: { ...model.sections, ...shapes } };
      return readTrial(groups, choice, analyse(sized, drawing, { memory, cancelled }));
    } catch (failure) {
      // Sizes that collapse on the way are a miss like any other.
      if (!hasNoEquilibrium(failure)) throw failure;
      const trial = readTrial(groups, choice, failure.solution);
      const collapsed = trial.groups.map((own) => ({ ...own, demand: own.demand + COLLAPSE }));
      return { ...trial, groups: collapsed, excess: trial.excess + COLLAPSE };
    }
  };
  const tryChoice = (choice: Choice): Trial => {
    if (!trials.has(String(choice))) trials.set(String(choice), analyseChoice(choice));
    return trials.get(String(choice))!;
  };
  const best = new SizeSearch(groups, utilisationLimit(model), tryChoice).find();
  if (best.excess === 0 || withinReach(best).excess === best.excess) return best;
  // No size mends what fails elsewhere, so the groups are not made heavy for it.
  return new SizeSearch(groups, utilisationLimit(model), (choice) => withinReach(tryChoice(choice))).find();
}

/** The excess that a failure to find equilibrium counts as. */
const COLLAPSE = 1e3;

/** The sizes are verified by a static analysis, whether or not the model asks for one. */
function withStatics(model: Model): Model {
  if (model.analyses.some(({ type }) => type === 'static')) return model;
  return { ...model, analyses: [...model.analyses, { type: 'static' }] };
}
