import type { ModelInput } from '../../../src/model/schema/model';
import { askSolver } from '../state/solver-client';
import { beginJob } from '../solving/solve';
import { getState, useApp, type State } from '../state/state';
import { assignmentsOf, caseNames, runOf, unitsDoubt, type Assignment, type Rule } from '../state/derived';
import { edit } from '../document/history';

export type Lack = 'members' | 'sections' | 'supports' | 'loads';

/** What the model still needs before it has a static answer. */
export function lacksOf(state: State): Lack[] {
  const { input } = runOf(state);
  const assigned = [...assignmentsOf(state).values()];
  const isStatic = (input.analyses ?? [{ type: 'static' }]).every(({ type }) => type === 'static');
  const lacks = {
    members: assigned.length === 0,
    sections: assigned.some(({ section, material }) => !section || !material),
    supports: isStatic && !input.supports?.length,
    loads: isStatic && caseNames(input).length === 0,
  };
  return (Object.keys(lacks) as Lack[]).filter((lack) => lacks[lack]);
}

/** A section chosen for a building 8 mm tall would be of no use, so units that look wrong are guessed first. */
export async function firstAnswer(): Promise<void> {
  const { mend } = unitsDoubt(getState()) ?? {};
  if (mend && 'sourceUnits' in mend) {
    const reread = new Promise<void>((done) => {
      const stop = useApp.subscribe(({ project }, before) => project !== before.project && (stop(), done()));
    });
    edit('Guess the units', (input) => ({ ...input, ...mend, guesses: { ...input.guesses, ...mend } }));
    await reread;
  }
  await guessLacking(lacksOf(getState()));
}

/** Guesses what is lacking, and leaves alone all that the user has given. */
export async function guessLacking(lacks: Lack[]): Promise<void> {
  const state = getState();

  const job = beginJob('Guessing');
  const guess = await askSolver('guess', { input: state.input, ids: [...assignmentsOf(state).keys()] }).finally(
    job.end,
  );
  if (!guess || !job.isLatest()) return;
  const assigned = [...assignmentsOf(state).values()];
  edit('First answer', (input) => {
    const sectioned = lacks.includes('sections') ? withSections(input, guess, assigned) : input;
    const supported = lacks.includes('supports') ? withSupports(sectioned, guess) : sectioned;
    return lacks.includes('loads') ? withLoads(supported, guess) : supported;
  });
}

function withSections(input: ModelInput, { members, guesses }: ModelInput, assigned: Assignment[]): ModelInput {
  const lacking = (['section', 'material'] as const).filter((key) => assigned.some((given) => !given[key]));
  return {
    ...input,
    members: underRules(input.members ?? [], members!),
    guesses: { ...input.guesses, ...Object.fromEntries(lacking.map((key) => [key, guesses![key]])) },
  };
}

function withSupports(input: ModelInput, { supports = [] }: ModelInput): ModelInput {
  return {
    ...input,
    supports: [...(input.supports ?? []), ...supports],
    guesses: { ...input.guesses, supports: [...(input.guesses?.supports ?? []), ...supports] },
  };
}

function withLoads(input: ModelInput, { loadCases, guesses }: ModelInput): ModelInput {
  return { ...input, loadCases, guesses: { ...input.guesses, loads: guesses!.loads } };
}

/** The guess goes first, on the same curves, so that the user's own rules win. */
function underRules(rules: Rule[], [{ section, material }]: Rule[]): Rule[] {
  const lacking = rules.filter((rule) => !rule.section || !rule.material);
  const given = rules.filter((rule) => Object.keys(rule).length > 1);
  return [...lacking.map(({ select }) => ({ select, section, material })), ...given];
}
