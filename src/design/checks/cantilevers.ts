import { addScaled, cross, dot, norm, reject, scale, subtract, unit, vectorAt, type Vec3 } from '../../nurbs/vector';
import type { Field } from '../../structure/field';
import type { Frame } from '../../structure/frame';
import { stopsOut } from './hierarchy';
import type { Cantilever, LineLayout } from './layout';
import { chordOf, endAt, nodeOf } from './lines';
import { RANK } from './ranks';
import { offsetOf, type CheckedSpan, type MovedLine } from './spans';

/** One case, as the fields that it sums. */
export type Terms = { field: Field; factor: number }[];

/** A tip that is in doubt moves this many times as far as its root, at least. */
const LEAST_GROWTH = 3;
/** A root that is clamped turns by less than this part of what the chord does. */
const MOST_ROOT_TURN = 2 / 3;

/** The moment at a pin is less than this part of the force times the length. */
const ROUND_OFF = 1e-6;

const record = new Float64Array(12);

/** The spans of a line's cantilevers in one case: from root to tip, and for a column each storey too. */
export function cantileverSpans(
  frame: Frame,
  terms: Terms,
  { cantilevers, rank }: LineLayout,
  moved: MovedLine,
): CheckedSpan[] {
  const { stops } = moved.line;
  const spans: CheckedSpan[] = [];
  for (const cantilever of cantilevers) {
    if (cantilever.doubtful && !carriesTip(frame, terms, cantilever, moved)) continue;
    const { axes, upright, doubtful } = cantilever;
    const turn = turnOfBase(frame, terms, cantilever, moved);
    const add = (root: number, tip: number, only?: number): void => {
      const [first, last] = root < tip ? [root, tip] : [tip, root];
      spans.push({ first, last, cantilever: { root, axes, turn }, only });
    };
    const [root, tip] = [stops[cantilever.root], stops[cantilever.tip]];
    if (rank !== RANK.loaded) {
      // Each unloaded patch is taken for the tip, so that it makes no difference whether another lies beyond it.
      for (const cut of stopsOut(root, tip)) add(root, cut, root < tip ? cut - 1 : cut);
      continue;
    }
    const floors = upright && !doubtful ? stopsOut(cantilever.root, cantilever.tip) : [];
    if (floors.length > 1) floors.forEach((floor) => add(stops[root < tip ? floor - 1 : floor + 1], stops[floor]));
    add(root, tip);
  }
  return spans;
}

const masked = ([x, y, z]: Vec3, axes: number): Vec3 => [axes & 1 ? x : 0, axes & 2 ? y : 0, axes & 4 ? z : 0];

const movementAt = (moved: MovedLine, stop: number): Vec3 =>
  vectorAt(moved.displacements, offsetOf(moved, moved.line.stops[stop]));

/** The sum over a case's fields of three numbers of what `read` puts in the record. */
function sumOf(terms: Terms, offset: number, read: (field: Field) => void): Vec3 {
  const sum: Vec3 = [0, 0, 0];
  for (const { field, factor } of terms) {
    read(field);
    for (let c = 0; c < 3; c++) sum[c] += factor * record[offset + c];
  }
  return sum;
}

/** The rotation vector of a chord whose far end moves by `drift` more than its near one. */
const turnOfChord = (chord: Vec3, drift: Vec3): Vec3 => scale(cross(chord, drift), 1 / dot(chord, chord));

/** As much of the turning of what a cantilever stands on as its tip follows: never more, and never against it. */
function turnOfBase(frame: Frame, terms: Terms, { root, tip, axes, bases }: Cantilever, moved: MovedLine): Vec3 {
  let turn: Vec3 = [0, 0, 0];
  if (bases.length === 0) return turn;
  const { vertices } = moved.line;
  const movementOf = (vertex: number): Vec3 =>
    sumOf(terms, 0, (field) => field.nodeMotion(frame.vertices[vertex].nodes[0], record));
  const [reach, atRoot] = [chordOf(frame, vertices[root], vertices[tip]), movementOf(vertices[root])];
  const across = (drift: Vec3): Vec3 => reject(masked(drift, axes), unit(reach));
  const drift = subtract(movementAt(moved, tip), movementAt(moved, root));
  const leftBy = (other: Vec3): Vec3 => across(subtract(drift, cross(other, reach)));
  // Each base is fitted by itself and the best taken first, so that the order of the members is of no account.
  for (let unused = bases; unused.length > 0;) {
    const left = leftBy(turn);
    let best = { turn, left: norm(left), bays: unused[0] };
    for (const bays of unused) {
      for (const bay of bays) {
        const chord = chordOf(frame, vertices[root], bay.vertex);
        const own = masked(turnOfChord(chord, subtract(movementOf(bay.vertex), atRoot)), bay.axes);
        const swing = across(cross(own, reach));
        if (!(dot(swing, left) > 0)) continue;
        const more = addScaled(turn, own, Math.min(1, dot(swing, left) / dot(swing, swing)));
        if (norm(leftBy(more)) < best.left) best = { turn: more, left: norm(leftBy(more)), bays };
      }
    }
    unused = best.turn === turn ? [] : unused.filter((bays) => bays !== best.bays);
    turn = best.turn;
  }
  return turn;
}

/**
 * Whether a part of a line holds up its own tip: a moment at its root resists the drop, and whatever meets the tip
 * takes less than half as much again. A prop that does not yield takes three times the root's moment off a uniform load.
 */
function carriesTip(frame: Frame, terms: Terms, { root, tip }: Cantilever, moved: MovedLine): boolean {
  const { stops, vertices } = moved.line;
  const [atRoot, atTip] = [movementAt(moved, root), movementAt(moved, tip)];
  if (!(norm(atTip) > LEAST_GROWTH * norm(atRoot))) return false;
  const reach = chordOf(frame, vertices[root], vertices[tip]);
  const turn = turnOfChord(reach, subtract(atTip, atRoot));
  const [rootEnd, tipEnd] = [endAt(moved.line, root, tip - root), endAt(moved.line, tip, root - tip)];
  const actionOn = (end: number, offset: number): Vec3 =>
    sumOf(terms, 6 * (end & 1) + offset, (field) => field.endForces(end >> 1, record));
  const resisted = -dot(actionOn(rootEnd, 3), turn);
  const force = actionOn(tipEnd, 0);
  const propped = -dot(cross(reach, force), turn);
  if (!(resisted > ROUND_OFF * norm(force) * norm(reach) * norm(turn) && propped < resisted / 2)) return false;
  if (root > 0 && root < stops.length - 1) return true;
  const rootTurn = sumOf(terms, 3, (field) => field.nodeMotion(nodeOf(frame, rootEnd), record));
  return dot(rootTurn, turn) < MOST_ROOT_TURN * dot(turn, turn);
}
