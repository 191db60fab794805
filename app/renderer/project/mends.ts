import { describeLength } from '../../../src/messages/problems';
import type { Guess } from '../../../src/model/guesses';
import type { ModelInput } from '../../../src/model/schema/model';
import type { Problem } from '../../contract/findings';
import { itemOfKey, valueAt, withValue, type Path } from '../../contract/model-paths';
import { showShape } from '../state/shapes';
import { proposeSizes } from '../solving/sizing';
import { attempt, getState, setState, type State } from '../state/state';
import { zoomToPoint, zoomToSelection } from '../viewport/view';
import { runOf } from '../state/derived';
import { acceptGuesses, guessedItemsOf, guessesOf } from '../document/guesses';
import { edit } from '../document/history';
import { deleteItems } from '../document/items';
import { setStructural } from '../document/members';
import { withAnalysis, withCombination, withLimits, withoutPenalties } from '../document/mended';
import { selectCurves, selectItems } from '../document/selection';

export interface Mend {
  label: string;
  run(): void;
}

const UNIT_NAMES = new Map(
  Object.entries({ mm: 'millimetres', cm: 'centimetres', m: 'metres', in: 'inches', ft: 'feet' }),
);
const DELETABLE = ['supports', 'joints', 'masses', 'probes', 'sizing', 'refit', 'analyses'];

/** The user's own item that a problem is about. Keys count in the model that was run, which may hold more. */
function itemAtFault(state: State, { key }: Problem): Path | undefined {
  const run = runOf(state).input;
  const path = key === undefined || state.stale ? undefined : itemOfKey(run, key);
  if (!path || path.length < 2) return undefined;
  const [list, item] = [valueAt(state.input, path.slice(0, -1)), valueAt(run, path)];
  const own = Array.isArray(list) ? [...path.slice(0, -1), list.indexOf(item)] : path;
  return valueAt(state.input, own) === undefined ? undefined : own;
}

const guessOf = (state: State, { code, key }: Problem): Guess | undefined =>
  code === 'guessed' ? guessesOf(state).find((guess) => guess.key === key) : undefined;

/** A guess's warning says how to accept it in a file, and the window has a button for that. */
export const messageOf = (state: State, problem: Problem): string => (guessOf(state, problem) ?? problem).message;

/** One edit, which undo calls by the same label. */
function editing(label: string, change: (own: ModelInput, run: ModelInput) => ModelInput): Mend {
  return { label, run: () => edit(label, (own) => change(own, runOf(getState()).input)) };
}

/** The fix for a reason of the verdict. */
function verdictMend(state: State, problem: Problem): Mend | undefined {
  const { mend } = problem;
  const guess = guessOf(state, problem);
  if (guess) return { label: 'Accept this guess', run: () => acceptGuesses([guess]) };
  if (!mend) return undefined;
  if ('resize' in mend) return { label: 'Find sections…', run: () => proposeSizes() };
  if ('method' in mend) return editing('Remove the penalties', withoutPenalties);
  if ('stability' in mend) return editing('Check stability', (own, run) => withLimits(own, run, mend));
  if ('combination' in mend)
    return editing('Add a combination', (own, run) => withCombination(own, run, mend.combination));
  if (!('analysis' in mend)) return undefined;
  const label = `Add a ${mend.analysis.type === 'static' ? 'static' : 'large-displacement'} analysis`;
  return editing(label, (own, run) => withAnalysis(own, run, mend.analysis));
}

export function mendOf(state: State, problem: Problem): Mend | undefined {
  const { mend } = problem;
  if (mend && 'tolerance' in mend) {
    const { tolerance } = mend;
    const run = (): void => edit(`Join within ${describeLength(tolerance)}`, (input) => ({ ...input, tolerance }));
    return { label: 'Close this gap', run };
  }
  if (mend && 'sourceUnits' in mend) {
    const label = `Use ${UNIT_NAMES.get(mend.sourceUnits) ?? mend.sourceUnits}`;
    return { label, run: () => edit(label, (input) => ({ ...input, ...mend })) };
  }
  if (mend && 'drop' in mend) {
    const label = mend.drop.length > 1 ? 'Drop these duplicates' : 'Drop this duplicate';
    return { label, run: () => setStructural(mend.drop, false) };
  }
  const gravity = problem.code === 'weightless-mass' && itemAtFault(state, problem);
  if (gravity) return editing('Include their weight', (own) => withValue(own, [...gravity, 'masses'], true));
  const path = problem.error && problem.code === 'invalid-model' ? itemAtFault(state, problem) : undefined;
  const deletable = path && (DELETABLE.includes(path[0] as string) || path.length === 3);
  return deletable ? { label: 'Delete it', run: () => deleteItems([path]) } : verdictMend(state, problem);
}

/** The items of the model to select for a problem. Members and settings are not among them. */
function itemsOf(state: State, problem: Problem): Path[] {
  const guess = guessOf(state, problem);
  if (guess)
    return guessedItemsOf(state).filter(([list]) => list === (guess.kind === 'loads' ? 'loadCases' : guess.kind));
  const path = itemAtFault(state, problem);
  const isAboutMembers = path?.[0] === 'members' || (path?.[0] === 'analyses' && problem.members);
  return path && !isAboutMembers ? [path] : [];
}

/** Selects what a problem is about, goes there, and shows the shape that shows it. */
export function showProblem(problem: Problem): void {
  const state = getState();
  const items = itemsOf(state, problem);
  if (items.length > 0) selectItems(items);
  else if (problem.members) selectCurves(problem.members);
  if (problem.code === 'mechanism' && state.findings?.mechanism) setState({ playing: true });
  if (problem.code === 'overstressed') setState({ colourBy: 'utilisation' });
  if (problem.code === 'deflection') setState({ colourBy: 'displacement' });
  const { shape } = problem;
  // A shape is read as a whole, so the view stays wide.
  if (shape !== undefined) void attempt(() => showShape(shape));
  else if (problem.at) zoomToPoint(problem.at);
  else if (problem.members) zoomToSelection();
}
