import type { ModelInput } from '../../../src/model/schema/model';
import type { EndsPlace } from '../../../src/structure/ends';
import { valueAt, withValue, type Path } from '../../contract/model-paths';
import { caseNames, freshName, type Item, type Load } from '../state/derived';
import { showShape } from '../state/shapes';
import { getState, setState, type Placeable, type Spot, type State } from '../state/state';
import { placesFor, spotsOfEnds } from './ends';
import { edit } from './history';
import { withoutReferences } from './references';
import { clearSelection, selectItems, type Manner } from './selection';
import { placeOf } from './spots';

export const SUPPORT_PRESETS = {
  Fixed: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'],
  Pinned: ['ux', 'uy', 'uz'],
  Roller: ['uz'],
} satisfies Record<string, Item<'supports'>['fix']>;

/** Adds to the list at `path`, and selects what was added. */
export function addItems(label: string, path: Path, items: object[], manner?: Manner): void {
  const old = (valueAt(getState().input, path) ?? []) as object[];
  edit(label, (input) => withValue(input, path, [...old, ...items]));
  selectItems(
    items.map((_, i) => [...path, old.length + i]),
    manner,
  );
}

type Named = 'sections' | 'materials' | 'loadCases' | 'combinations' | 'probes';

export const namesTaken = (input: ModelInput, key: Named): string[] =>
  key === 'loadCases' || key === 'combinations' ? caseNames(input) : Object.keys(input[key] ?? {});

/** Adds values under names made from `stem`, and selects them. */
export function addNamed(label: string, key: Named, stem: string, values: unknown[]): void {
  const taken = namesTaken(getState().input, key);
  const paths = values.map(() => [key, taken[taken.push(freshName(stem, taken)) - 1]]);
  edit(label, (input) => paths.reduce((model, path, i) => withValue(model, path, values[i]), input));
  selectItems(paths.slice(-1));
}

/** The load case that new loads go into. */
export function activeCaseOf({ input, activeCase, shape }: State): string {
  const names = Object.keys(input.loadCases ?? {});
  const known = [activeCase, shape?.name].find((name) => name !== undefined && names.includes(name));
  return known ?? names[0] ?? freshName('Loads', caseNames(input));
}

export function activateCase(name: string): void {
  setState({ activeCase: name });
  void showShape(name);
}

export function addLoads(loads: Load[], manner?: Manner): void {
  const name = activeCaseOf(getState());
  setState({ activeCase: name, wanted: { name }, side: 'Loads' });
  addItems('Add load', ['loadCases', name], loads, manner);
}

export function addSupports(spots: Spot[], fix: Item<'supports'>['fix'], manner?: Manner): void {
  const supports = placesFor(getState(), spots).map((at) => ({ at, fix }));
  addItems('Add support', ['supports'], supports, manner);
}

export function placeAt(what: Placeable, spots: Spot[], manner?: Manner): void {
  const places = placesFor(getState(), spots);
  const loads = places.map((at): Load => ({ type: 'point', at, force: [0, 0, '-1 kN'] }));
  const masses = places.map((at) => ({ type: 'point', at, mass: '100 kg' }));
  if (what === 'support') addSupports(spots, SUPPORT_PRESETS.Pinned, manner);
  if (what === 'load') addLoads(loads, manner);
  if (what === 'mass') addItems('Add mass', ['masses'], masses, manner);
  if (what === 'probe') addNamed('Add probe', 'probes', 'probe', spots.map(placeOf));
}

/** Replaces the selected item, whose place is the ends of some members, with one like it at each of them. */
export function splitSelectedEnds(): void {
  const state = getState();
  const [path] = state.selection.items;
  const item = valueAt(state.input, path) as { at?: EndsPlace; name?: string };
  const [list, index] = [path.slice(0, -1), path.at(-1)];
  if (!item.at || typeof index !== 'number') return;
  const items = spotsOfEnds(state, item.at).map((spot) => ({ ...item, at: placeOf(spot) }));
  const old = valueAt(state.input, list) as object[];
  edit('Edit one by one', (input) =>
    withValue(input, list, [...old.slice(0, index), ...items, ...old.slice(index + 1)]),
  );
  selectItems(items.map((_, i) => [...list, index + i]));
}

export function deleteItems(paths: Path[]): void {
  // From the end of each list, so that the positions of the rest hold.
  const ordered = [...paths].sort((a, b) => Number(b.at(-1)) - Number(a.at(-1)));
  clearSelection();
  edit('Delete', (input) =>
    ordered.reduce((model, path) => withValue(withoutReferences(model, path), path, undefined), input),
  );
}
