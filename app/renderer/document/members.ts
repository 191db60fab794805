import type { ModelInput } from '../../../src/model/schema/model';
import type { Selector } from '../../../src/model/schema/values';
import { withValue } from '../../contract/model-paths';
import { assignmentsOf, drawingOf, runOf, type Assignment } from '../state/derived';
import { getState, notify, type State } from '../state/state';
import { bindAll, type Binding } from './binding';
import { edit } from './history';
import { addToStructure, assign, removeFromStructure, selectorFor } from './rules';

/** User text on an object gives way only to a rule that names the object's id. */
function selectorToAssign(state: State, ids: string[]): Selector {
  const fromUserText = runOf(state).input.members?.length !== state.input.members?.length;
  return fromUserText ? { id: ids } : selectorFor(drawingOf(state), ids);
}

/** `definition` adds the section or material that `value` names, in the same step. */
export function assignToCurves<Key extends keyof Assignment>(
  ids: string[],
  key: Key,
  value: Assignment[Key],
  definition?: [list: 'sections' | 'materials', name: string, value: object],
): void {
  const state = getState();
  edit(`Change ${key}`, (input) => {
    const defined = definition ? withValue(input, [definition[0], definition[1]], definition[2]) : input;
    return assign(defined, drawingOf(state), selectorToAssign(state, ids), key, value);
  });
}

/** One key of what the curves are assigned. Curves that differ elsewhere in its value keep their differences. */
export function bindAssigned<Key extends keyof Assignment>(
  state: State,
  ids: string[],
  key: Key,
): Binding<Assignment[Key]> {
  const assigned = assignmentsOf(state);
  const groups = new Map<Assignment[Key], string[]>();
  for (const id of ids) {
    const value = assigned.get(id)?.[key] as Assignment[Key];
    if (!groups.has(value)) groups.set(value, []);
    groups.get(value)!.push(id);
  }
  return bindAll([...groups.keys()], (change) => {
    const changed = [...groups].map(([value, some]) => ({ value: change(value), some }));
    if (new Set(changed.map(({ value }) => JSON.stringify(value))).size === 1)
      return assignToCurves(ids, key, changed[0].value);
    edit(`Change ${key}`, (input) =>
      changed.reduce(
        (model, { value, some }) => assign(model, drawingOf(state), selectorToAssign(state, some), key, value),
        input,
      ),
    );
  });
}

function leaveOut(state: State, ids: string[]): void {
  const countOf = ({ supports = [], masses = [], loadCases = {} }: ModelInput): number =>
    supports.length + masses.length + Object.values(loadCases).flat().length;
  edit('Remove from the structure', (input) => removeFromStructure(input, drawingOf(state), ids));
  const gone = countOf(state.input) - countOf(getState().input);
  if (gone > 0) notify(`The supports, loads and masses that were only on those curves (${gone}) went with them.`);
}

/** New members start with the section and material of the first that has them, so that the answer stays on screen. */
export function setStructural(ids: string[], structural: boolean): void {
  const state = getState();
  const [drawing, assigned] = [drawingOf(state), assignmentsOf(state)];
  const changed = ids.filter((id) => assigned.has(id) !== structural);
  if (changed.length === 0) return;
  if (!structural) return leaveOut(state, changed);
  const like = [...assigned.values()].find(({ section, material }) => section && material);
  edit('Add to the structure', (input) => addToStructure(input, drawing, changed, like));
  if (like) notify(`Added as ${like.section} in ${like.material}, like other members.`);
}
