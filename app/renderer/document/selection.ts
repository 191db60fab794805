import { distance, type Vec3 } from '../../../src/nurbs/vector';
import type { Path } from '../../contract/model-paths';
import { runOf } from '../state/derived';
import { getState, NOTHING_SELECTED, setState, type Selection, type Spot, type State } from '../state/state';
import { jointsAt, jointSpot } from './spots';

/** As in Rhino: Shift adds to the selection, and Ctrl takes from it. */
export type Manner = 'replace' | 'add' | 'remove';

export function mannerOf(event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }): Manner {
  return event.shiftKey ? 'add' : event.ctrlKey || event.metaKey ? 'remove' : 'replace';
}

function combine<Each>(old: Each[], chosen: Each[], manner: Manner, keyOf: (each: Each) => string): Each[] {
  if (manner === 'replace') return chosen;
  const keys = new Set(chosen.map(keyOf));
  return [...old.filter((each) => !keys.has(keyOf(each))), ...(manner === 'add' ? chosen : [])];
}

const select = (selection: Partial<Selection>): void => setState({ selection: { ...NOTHING_SELECTED, ...selection } });

export const clearSelection = (): void => setState({ selection: NOTHING_SELECTED });

export function selectCurves(ids: string[], manner: Manner = 'replace'): void {
  const curves = combine(getState().selection.curves, [...new Set(ids)], manner, String);
  select({ curves });
  if (curves.length > 0) setState({ lastCurves: curves });
}

export function selectSpots(spots: Spot[], manner: Manner = 'replace'): void {
  select({ spots: combine(getState().selection.spots, spots, manner, ({ point }) => point.join()) });
}

export const pathKey = (path: Path): string => JSON.stringify(path);

/** Only items of one list are selected together, since they are edited as one. */
export function selectItems(paths: Path[], manner: Manner = 'replace'): void {
  const alike = getState().selection.items.filter(
    (path) => path[0] === paths[0]?.[0] && path.length === paths[0].length,
  );
  select({ items: combine(alike, paths, manner, pathKey) });
}

/** The user's own supports at any of the points. */
export function supportsAt(state: State, spots: Pick<Spot, 'point'>[]): Path[] {
  const { supportPlaces = [], tolerance = 0 } = state.layout ?? {};
  const here = supportPlaces.filter((place) => spots.some(({ point }) => distance(point, place.point) <= tolerance));
  return [...new Set(here.map(({ support }) => support))].flatMap((support) => ownSupportPaths(state, support));
}

/** Selects the support or the joint at a point that a table gives. */
export function selectAt(point: Vec3, what: 'support' | 'joint'): void {
  const { layout } = getState();
  if (what === 'support') selectItems(supportsAt(getState(), [{ point }]));
  else if (layout) selectSpots(jointsAt(layout, [{ point }]).map((joint) => jointSpot(layout, joint)));
}

/** The path of a support of the model that was run. One that comes from Rhino's user text has none. */
export function ownSupportPaths(state: State, support: number): Path[] {
  const own = state.input.supports?.indexOf(runOf(state).input.supports?.[support] as never) ?? -1;
  return own < 0 ? [] : [['supports', own]];
}

export const isEmpty = ({ curves, spots, items }: Selection): boolean =>
  curves.length + spots.length + items.length === 0;
