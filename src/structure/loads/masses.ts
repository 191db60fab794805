import { quote } from '../../messages/problems';
import { gauss } from '../../nurbs/gauss';
import { cross, dot, lerp, norm, scale, unit, type Vec3 } from '../../nurbs/vector';
import { axisAt } from '../axes/stretch';
import { addCut, type Draft } from '../draft';
import { patchesOf, type Frame, type LineLoad, type LoadCase, type Patch } from '../frame';
import { rescale } from '../network/covers';
import { alongAtFraction } from '../network/path';
import { parameterAtLength } from '../patch-point';
import { locate, nodeAt } from '../places';
import { covers, reachOf } from './reach';

/** Mass on a range of some members. `perMetre` can be asked once they have their patches. */
export interface LineMass {
  members: number[];
  from: number;
  to: number;
  perMetre(patch: Patch): number;
}

/** One entry of a model's `masses`. */
export interface Masses {
  points: Frame['pointMasses'];
  lines: LineMass[];
  /** They were taken from the loads of a case. */
  fromLoads: boolean;
}

export const GRAVITY = 9.81;

/** A patch has one mass per metre, so a load that varies is divided into this many steps. */
const STEPS = 16;

/** Resolves each of the model's `masses`, and asks for the cuts that they need. */
export function resolveMasses(draft: Draft): Masses[] {
  const { model, frame } = draft;
  return model.masses.map((given, index): Masses => {
    const key = `masses[${index}]`;
    const masses: Masses = { points: [], lines: [], fromLoads: given.type === 'case' };
    if (given.type === 'line') {
      const reaches = reachOf(draft, given.select, `${key}.select`);
      masses.lines = reaches.map((reach) => ({ ...reach, perMetre: () => given.mass }));
    } else if (given.type === 'point') {
      const spots = locate(draft, given.at, `${key}.at`);
      masses.points = spots.map((spot) => ({ node: nodeAt(draft, spot), mass: given.mass }));
    } else {
      const { factors } = frame.cases.find(({ name }) => name === given.case)!;
      const weighing = scale(downOf(frame), given.factor / GRAVITY);
      frame.loadCases.forEach((loadCase, i) => {
        if (factors[i]) addMassesOfCase(draft, loadCase, scale(weighing, factors[i]), masses);
      });
      if (masses.lines.length + masses.points.length === 0) {
        const message = `${key}: the case ${quote(given.case)} has no downward point or line load, so it adds no mass.`;
        frame.warnings.push({ code: 'no-mass', message, key });
      }
    }
    return masses;
  });
}

/** The way that the model's gravity acts. Without one it is −z, or −y in the xy plane. */
export function downOf({ loadCases, planeNormal }: Frame): Vec3 {
  const gravity = loadCases.map((loadCase) => loadCase.gravity).find((vector) => norm(vector) > 0);
  const standard: Vec3 = planeNormal === 2 ? [0, -1, 0] : [0, 0, -1];
  // A sideways acceleration stands for an earthquake, not for weight.
  return gravity && !loadCases.some((loadCase) => dot(loadCase.gravity, standard) > 0) && norm(gravity) > 0.9 * GRAVITY
    ? unit(gravity)
    : standard;
}

/** The dot product of a force and `weighing` is its mass. */
function addMassesOfCase(draft: Draft, { points, lines }: LoadCase, weighing: Vec3, masses: Masses): void {
  for (const { node, force } of points)
    if (dot(force, weighing) > 0) masses.points.push({ node, mass: dot(force, weighing) });
  const downward = lines.filter(
    ({ axes, start, end }) => axes === 'local' || dot(start, weighing) > 0 || dot(end, weighing) > 0,
  );
  for (const load of downward) {
    const { members, from, to } = load;
    const varies = load.start.some((value, c) => value !== load.end[c]);
    for (const member of members) {
      const centreLine = draft.network.centreLines[member];
      if (!varies && (load.axes === 'global' || centreLine.pieces.every(({ degree }) => degree === 1))) continue;
      for (let step = 1; step < STEPS; step++)
        addCut(draft, member, { along: alongAtFraction(centreLine, rescale(step, 0, STEPS, from, to)) });
    }
    masses.lines.push({ members, from, to, perMetre: (patch) => meanMass(load, patch, weighing) });
  }
}

function meanMass(load: LineLoad, patch: Patch, weighing: Vec3): number {
  const { points, weights } = gauss(4);
  return points.reduce((sum, share, g) => {
    const xi = parameterAtLength(patch, share * patch.length);
    const along = rescale(patch.from + share * (patch.to - patch.from), load.from, load.to, 0, 1);
    const force = lerp(load.start, load.end, along);
    const axes = (['tangent', 'y', 'z'] as const).map((axis) => axisAt(patch, xi, axis));
    const mass = dot(force, load.axes === 'local' ? (axes.map((axis) => dot(axis, weighing)) as Vec3) : weighing);
    const shadow = load.axes === 'projected' && mass > 0 ? norm(cross(axes[0], unit(force))) : 1;
    return sum + weights[g] * Math.max(0, mass) * shadow;
  }, 0);
}

/** The patches of one of its members that a line mass lies on. */
export const patchesUnder = (frame: Frame, line: LineMass, member: number): Patch[] =>
  patchesOf(frame, frame.members[member]).filter((patch) => covers(line, patch));

/** Puts the masses on the frame, once it has its patches. */
export function spreadMasses(frame: Frame, masses: Masses[]): void {
  frame.pointMasses = masses.flatMap(({ points }) => points);
  for (const line of masses.flatMap(({ lines }) => lines)) {
    for (const member of line.members) {
      for (const patch of patchesUnder(frame, line, member)) patch.addedMass += line.perMetre(patch);
    }
  }
}
