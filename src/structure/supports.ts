import { describePoint } from '../messages/problems';
import type { Model } from '../model/schema/model';
import { FREEDOMS } from '../model/schema/values';
import { cross, dot, GLOBAL_AXES, reject, unit, type Axes, type Vec3 } from '../nurbs/vector';
import { toWorld, type Draft } from './draft';
import { enforcementOf } from './enforcement';
import { GROUND, type Frame, type NodeConstraint, type Support } from './frame';
import { distinctLabels } from './labels';
import { groupBy } from './network/partition';
import { locate, nodeAt, type Spot } from './places';

type SupportRule = Model['supports'][number];

/** The axes of one of the model's `supports`, and for each place that it holds, the support that a settlement of each freedom moves. */
export interface Footing {
  axes: Axes;
  supports: number[][];
}

const ROUND_OFF = 1e-9;

/** Adds the supports and their constraints. Returns one footing for each of the model's supports. */
export function addSupports(draft: Draft): Footing[] {
  const { model, frame } = draft;
  const known = new Map<string, number[]>();
  const footings = model.supports.map((rule, index) => {
    const key = `supports[${index}]`;
    const axes = axesOf(rule);
    const held = FREEDOMS.map((name) => [rule.fix?.includes(name) ?? false, rule.springs?.[name] ?? 0]);
    const manner = JSON.stringify([axes, rule.method, rule.penalty, held]);
    const doubled: number[] = [];
    const spots = locate(draft, rule.at, `${key}.at`);
    const supports = spots.map((spot) => {
      const label = (spots.length === 1 && rule.name) || spot.pointName || rule.name || '';
      const place = `${nodeAt(draft, spot)} ${verticesHeld(draft, spot)} ${manner}`;
      const earlier = known.get(place);
      if (earlier) doubled.push(earlier[0]);
      else known.set(place, [frame.supports.length, ...addSupport(draft, index, axes, spot, label)]);
      return known.get(place)!.slice(1);
    });
    if (doubled.length > 0) warnOfDoubles(draft, key, doubled);
    if (!rule.fix?.length && !Object.values(rule.springs ?? {}).some(Boolean)) {
      frame.warnings.push({ code: 'idle-support', message: `${key} holds nothing. Give it "fix" or "springs".`, key });
    }
    return { axes, supports };
  });
  labelSupports(frame.supports);
  return footings;
}

/**
 * A support comes with the name of its rule or of its point object, and keeps it if no other has that.
 * Those that share a name are numbered, as "foot 1" and "foot 2". One with no name is S and its place in the list.
 */
function labelSupports(supports: Support[]): void {
  const wanted = supports.map(({ label }, index) => label || `S${index + 1}`);
  for (const [name, sharing] of groupBy(supports.keys(), (index) => supports[index].label)) {
    if (name && sharing.length > 1) sharing.forEach((index, count) => (wanted[index] = `${name} ${count + 1}`));
  }
  distinctLabels(wanted).forEach((label, index) => (supports[index].label = label));
}

function axesOf({ axes }: SupportRule): Axes {
  if (!axes) return GLOBAL_AXES;
  const x = unit(axes.x);
  const y = unit(reject(axes.y, x));
  return [x, y, cross(x, y)];
}

/** Where members pass each other, a place holds them all unless it names one. */
function verticesHeld(draft: Draft, spot: Spot): number[] {
  const { frame, network, stopNodes } = draft;
  if (!spot.stop || spot.named) return [frame.vertexOf[nodeAt(draft, spot)]];
  return [...new Set(network.junctions[spot.stop.junction].stops.map(({ index }) => frame.vertexOf[stopNodes[index]]))];
}

/** Whether a plane frame can move along or about one of some axes. */
export function isInPlane({ planeNormal }: Frame, axes: Axes, freedom: number): boolean {
  if (planeNormal === undefined) return true;
  const across = Math.abs(axes[freedom % 3][planeNormal]);
  return freedom < 3 ? across < 1 - ROUND_OFF : across > ROUND_OFF;
}

/** Returns the support that answers for each freedom: this one, or an earlier one that has fixed it already. */
function addSupport(draft: Draft, index: number, axes: Axes, spot: Spot, label: string): number[] {
  const { frame, network } = draft;
  const rule = draft.model.supports[index];
  const node = nodeAt(draft, spot);
  const vertices = verticesHeld(draft, spot);
  const { point } = frame.vertices[vertices[0]];
  const support = frame.supports.push({ rule: index, name: rule.name, label, point, vertices }) - 1;
  const adjoining = spot.stop ? network.junctions[spot.stop.junction].stops : [spot];
  const { translation, rotation } = enforcementOf(draft, rule, adjoining);
  const fixed = FREEDOMS.map((name, freedom) =>
    rule.fix?.includes(name) ? (freedom < 3 ? translation : rotation) : 0,
  );
  const springs = FREEDOMS.map((name) => rule.springs?.[name] ?? 0);
  const owners = FREEDOMS.map(() => support);
  const ground = (held: number, role: NodeConstraint['role'], rows: number[]): void => {
    const { constraints } = frame.vertices[frame.vertexOf[held]];
    const stiffness = rows.map((row, freedom) => {
      if (row === 0 || !isInPlane(frame, axes, freedom)) return 0;
      const earlier =
        role === 'fix' &&
        constraints.find((constraint) => constraint.node === held && fixes(constraint, axes, freedom, row));
      if (earlier) owners[freedom] = earlier.support!;
      return earlier ? 0 : row;
    });
    if (stiffness.some(Boolean)) constraints.push({ node: held, to: GROUND, axes, stiffness, role, support });
  };
  for (const { nodes, constraints } of vertices.map((vertex) => frame.vertices[vertex])) {
    ground(nodes[0], 'fix', fixed);
    for (const constraint of constraints.filter(({ role }) => role === 'joint')) {
      const passed = fixed.map((row, freedom) => (gives(constraint, freedom, axes[freedom % 3]) ? row : 0));
      ground(constraint.node, 'fix', passed);
    }
  }
  ground(node, 'spring', springs);
  return owners;
}

/** Whether a joint's constraint, free or a penalty, lets its node move in a freedom that is held on the first member. */
const gives = ({ axes, stiffness }: NodeConstraint, freedom: number, direction: Vec3): boolean =>
  axes.some((axis, i) => stiffness[freedom < 3 ? i : 3 + i] < Infinity && Math.abs(dot(axis, direction)) > ROUND_OFF);

function fixes(constraint: NodeConstraint, axes: Axes, freedom: number, stiffness: number): boolean {
  const isAlong = dot(constraint.axes[freedom % 3], axes[freedom % 3]) > 1 - 1e-14;
  return constraint.role === 'fix' && isAlong && constraint.stiffness[freedom] >= stiffness;
}

function warnOfDoubles(draft: Draft, key: string, supports: number[]): void {
  const { rule, point } = draft.frame.supports[supports[0]];
  const at = toWorld(draft, point);
  const others = supports.length > 1 ? ` and at ${supports.length - 1} more` : '';
  const message = `${key} is a duplicate of supports[${rule}] at ${describePoint(at)}${others}, and counts once.`;
  draft.frame.warnings.push({ code: 'duplicate', message, key, at });
}
