import { describeKey } from '../../messages/problems';
import { addScaled, dot, norm, scale, type Vec3 } from '../../nurbs/vector';
import type { Draft } from '../draft';
import type { Frame, LineLoad, LoadCase } from '../frame';
import { downOf, GRAVITY, patchesUnder, type LineMass, type Masses } from './masses';

/**
 * Adds what each gravity load does to the added masses, as point and line loads, which every analysis and picture
 * knows. This comes after cases have been taken as mass, so that no weight is turned back into mass.
 */
export function weighMasses({ model, frame }: Draft, masses: Masses[]): void {
  const down = downOf(frame);
  for (const loadCase of frame.loadCases) {
    model.loadCases[loadCase.name].forEach((load, index) => {
      if (load.type !== 'gravity') return;
      if (load.masses === undefined && masses.some(({ fromLoads }) => !fromLoads)) {
        const key = describeKey(['loadCases', loadCase.name, index]);
        const message =
          `${key}: this gravity load acts on the members only, so the added masses weigh nothing in it. ` +
          'Give it "masses": true to include them, or false if other loads stand for them.';
        frame.warnings.push({ code: 'weightless-mass', message, key });
      }
      const acceleration = load.acceleration.map((value, c) => (c === frame.planeNormal ? 0 : value)) as Vec3;
      for (const each of load.masses ? masses : []) {
        accelerate(frame, loadCase, each, each.fromLoads ? beyondWeight(acceleration, down) : acceleration);
      }
    });
  }
}

/** Masses that were taken from loads have their weight in those loads. Within a tenth of g downwards is all weight. */
function beyondWeight(acceleration: Vec3, down: Vec3): Vec3 {
  const downward = dot(acceleration, down);
  if (downward < 0.9 * GRAVITY) return acceleration;
  return addScaled(acceleration, down, downward > 1.1 * GRAVITY ? -GRAVITY : -downward);
}

function accelerate(frame: Frame, loadCase: LoadCase, { points, lines }: Masses, acceleration: Vec3): void {
  if (norm(acceleration) < 1e-12 * GRAVITY) return;
  for (const { node, mass } of points)
    loadCase.points.push({ node, force: scale(acceleration, mass), moment: [0, 0, 0] });
  for (const { members, from, to, mass } of lines.flatMap((line) => evenRanges(frame, line))) {
    const force = scale(acceleration, mass);
    loadCase.lines.push({ members, from, to, start: force, end: force, axes: 'global' });
  }
}

type EvenRange = Pick<LineLoad, 'members' | 'from' | 'to'> & { mass: number };

/** A line mass as ranges that each have one mass per metre. Members that have the same range share an entry. */
function evenRanges(frame: Frame, line: LineMass): EvenRange[] {
  const shared = new Map<string, EvenRange>();
  for (const member of line.members) {
    const own: EvenRange[] = [];
    for (const patch of patchesUnder(frame, line, member)) {
      const [mass, last] = [line.perMetre(patch), own.at(-1)];
      if (last?.mass === mass) last.to = patch.to;
      else own.push({ members: [member], from: patch.from, to: patch.to, mass });
    }
    for (const range of own.filter(({ mass }) => mass > 0)) {
      const key = `${range.from} ${range.to} ${range.mass}`;
      if (!shared.get(key)?.members.push(member)) shared.set(key, range);
    }
  }
  return [...shared.values()];
}
