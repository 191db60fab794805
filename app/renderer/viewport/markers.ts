import { controlPoint, pointCount } from '../../../src/nurbs/curve';
import { vectorAt, type Vec3 } from '../../../src/nurbs/vector';
import type { Layout } from '../../contract/findings';
import { valueAt, type Path } from '../../contract/model-paths';
import { pointAlong, worldPoint, type Wires } from '../document/wires';
import { assignmentsOf, curveOf, runOf, type Item } from '../state/derived';
import type { State } from '../state/state';
import type { Figure } from './figure';
import type { Glyph } from './glyph-shapes';
import type { Marker } from './glyphs';
import type { Palette } from './palette';

export function supportGlyph({ fix = [], springs = {} }: Item<'supports'>): Glyph {
  const held = (kind: string): number => new Set(fix.filter((freedom) => freedom[0] === kind)).size;
  if (Object.keys(springs).length > 0) return 'spring';
  if (held('r') === 3 || (held('r') > 0 && fix.includes('ry'))) return 'fixed';
  return held('u') === 3 || (fix.includes('ux') && fix.includes('uz')) ? 'pinned' : 'roller';
}

/** Signs shrink as they multiply, so that a dense lattice still shows through its joints. */
export const crowded = (size: number, count: number, least: number): number =>
  Math.max(least, Math.min(size, (6 * size) / Math.sqrt(count)));

/** Joints, releases, supports, masses, probes and the aids that were asked for. */
export function modelMarkers(state: State, figure: Figure, palette: Palette): Marker[] {
  const { layout, shown } = state;
  if (!layout) return [];
  const marked = (points: Vec3[], glyph: Glyph, size: number, colour = palette.joint): Marker[] =>
    points.map((point) => ({ point, glyph, size: crowded(size, points.length, size / 2), colour }));
  return [
    ...(shown.polygons ? marked(controlPoints(state, layout), 'control', 16, palette.context) : []),
    ...(shown.patches ? marked(patchEnds(layout, figure.members), 'control', 20) : []),
    ...(shown.joints
      ? [...jointMarkers(layout, figure, palette), ...marked(releases(state, figure.members), 'release', 26)]
      : []),
    ...(shown.supports ? supportMarkers(state, layout, palette) : []),
    ...(shown.loads ? marked(layout.masses, 'mass', 22, palette.load) : []),
    ...marked(
      state.side === 'Analyses' ? layout.probes.map(({ member, s }) => pointAlong(figure.members, member, s)) : [],
      'probe',
      32,
      palette.hovered,
    ),
  ];
}

function jointMarkers({ joints }: Layout, { nodes }: Figure, palette: Palette): Marker[] {
  const dot = Math.min(16, Math.max(5, 70 / Math.sqrt(joints.length)));
  const plain = joints.filter(({ type }) => type === 'rigid').length;
  const special = crowded(24, joints.length - plain, 12);
  return joints.flatMap(({ type, method }, joint): Marker[] => {
    const [point, size] = [vectorAt(nodes, 3 * joint), type === 'rigid' ? dot : special];
    const marker: Marker = { point, glyph: type, size, colour: palette.joint };
    return method === 'penalty'
      ? [{ point, glyph: 'penalty', size: 1.5 * size, colour: palette.load }, marker]
      : [marker];
  });
}

function supportMarkers(state: State, { supportPlaces }: Layout, palette: Palette): Marker[] {
  const supports = runOf(state).input.supports ?? [];
  const size = crowded(40, supportPlaces.length, 22);
  return supportPlaces.flatMap(({ point, support }) =>
    supports[support] ? [{ point, size, glyph: supportGlyph(supports[support]), colour: palette.support }] : [],
  );
}

/** A little way in from the end, to tell whose it is. */
function releases(state: State, wires: Wires): Vec3[] {
  const assigned = assignmentsOf(state);
  return wires.ids.flatMap((id, wire) => {
    const { start = {}, end = {} } = assigned.get(id)?.release ?? {};
    return [start, end].flatMap((freed, e) =>
      Object.keys(freed).length > 0 ? [pointAlong(wires, wire, e ? 0.95 : 0.05)] : [],
    );
  });
}

function controlPoints(state: State, { frame }: Layout): Vec3[] {
  const curves = frame.members.flatMap(({ id }) => curveOf(state, id)?.curve ?? []);
  return curves.flatMap((curve) => Array.from({ length: pointCount(curve) }, (_, i) => controlPoint(curve, i)));
}

function patchEnds({ samples }: Layout, wires: Wires): Vec3[] {
  const firsts = samples.patchStart.subarray(0, -1);
  return [...firsts, ...wires.starts.subarray(1).map((end) => end - 1)].map((station) => worldPoint(wires, station));
}

const firstMembers = new WeakMap<Layout, Map<string, number>>();

/** Where a place on a curve is on screen, if that curve is a member. */
export function pointOnScreen(
  { layout }: State,
  { members }: Figure,
  { member, s }: { member: string; s: number },
): Vec3 | undefined {
  if (!layout) return undefined;
  if (!firstMembers.has(layout)) {
    firstMembers.set(
      layout,
      new Map(layout.frame.members.flatMap(({ id, name }, m) => [[name, m] as const, [id, m] as const])),
    );
  }
  const index = firstMembers.get(layout)!.get(member);
  if (index === undefined) return undefined;
  const [from, to] = layout.frame.members[index].drawn ?? [0, 1];
  return pointAlong(members, index, Math.min(1, Math.max(0, (s - from) / (to - from))));
}

/** The places that are selected, or that the selected items stand at. */
export function selectedPoints(state: State, figure: Figure): Vec3[] {
  const { spots, items } = state.selection;
  return [
    ...spots.map((spot) => pointOnScreen(state, figure, spot) ?? spot.point),
    ...items.flatMap((path) => pointsOfItem(state, figure, path)),
  ];
}

function pointsOfItem(state: State, figure: Figure, path: Path): Vec3[] {
  const item = valueAt(state.input, path);
  if (path[0] === 'supports') {
    const support = runOf(state).input.supports?.indexOf(item as Item<'supports'>);
    return (state.layout?.supportPlaces ?? []).filter((place) => place.support === support).map(({ point }) => point);
  }
  const at = (path[0] === 'probes' ? item : valueAt(item, ['at'])) as { member: string; s: number } | undefined;
  if (Array.isArray(at)) return at.every((x) => typeof x === 'number') ? [at as unknown as Vec3] : [];
  const point = at?.member === undefined ? undefined : pointOnScreen(state, figure, at);
  return point ? [point] : [];
}
