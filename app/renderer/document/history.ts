import { withoutReplacedGuesses } from '../../../src/model/guesses';
import type { ModelInput } from '../../../src/model/schema/model';
import { valueAt } from '../../contract/model-paths';
import { getState, NOTHING_SELECTED, setState, type Selection } from '../state/state';

const MOST_STEPS = 200;

/** Every change to the model goes through here, so every one can be undone. */
export function edit(label: string, change: (input: ModelInput) => ModelInput): void {
  const { input: before, past } = getState();
  const input = change(before);
  if (isSame(input, before)) return;
  setState({
    input: withoutReplacedGuesses(input),
    past: [...past, { label, input: before }].slice(-MOST_STEPS),
    future: [],
  });
}

function isSame(a: ModelInput, b: ModelInput): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof ModelInput)[];
  return keys.every((key) => a[key] === b[key] || JSON.stringify(a[key]) === JSON.stringify(b[key]));
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = getState();
  const step = state[from].at(-1);
  if (!step) return;
  setState({
    input: step.input,
    selection: stillThere(state.selection, state.input, step.input),
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { label: step.label, input: state.input }],
  });
}

/** Items are selected by position, which means another item once their list has grown or shrunk. */
function stillThere(selection: Selection, before: ModelInput, after: ModelInput): Selection {
  const kept = selection.items.every((path) => {
    const [was, is] = [before, after].map((input) => Object.keys(valueAt(input, path.slice(0, -1)) ?? {}).join());
    return was === is;
  });
  return kept ? selection : NOTHING_SELECTED;
}
