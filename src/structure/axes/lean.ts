import { toDecimals } from '../../messages/numbers';
import { counted, describeLength, describeNames, quote } from '../../messages/problems';
import type { Warning } from '../../messages/warning';
import { bezierPoint, tangentAt } from '../../nurbs/evaluate';
import type { Piece } from '../../nurbs/pieces';
import { angleBetween, reject, type Vec3 } from '../../nurbs/vector';
import { settingsOf, toWorld, type Draft } from '../draft';
import { coversOf } from '../network/network';
import { defaultAxes, uprightGuide, Y_ALONG_Y, Z_UP } from './defaults';
import { axisAt } from './stretch';

/** The sine of 3°. A member that leans further was drawn so, and its section is expected to follow. */
const LOOKS_PLUMB = Math.sin((3 * Math.PI) / 180);

/** Degrees. A section that is turned by less has under 1 % of its stiffness about the other axis. */
const LEAST_TURN = 5;

interface Lean {
  member: number;
  at: Vec3;
  length: number;
  offset: number;
  /** Of the section from that of a plumb member, in degrees. */
  turn: number;
  plumbY: Vec3;
}

const slopeAt = (piece: Pick<Piece, 'degree' | 'points'>, xi: number): number => {
  const [x, y] = tangentAt(piece, xi);
  return Math.hypot(x, y);
};

const looksPlumb = (piece: Piece): boolean => [0.5, 0, 1].every((xi) => slopeAt(piece, xi) <= LOOKS_PLUMB);

/** The default axes jump as a member leaves the vertical. Warns of those that look plumb, where the jump changes the answer. */
export function leanWarnings(draft: Draft): Warning[] {
  let loaded: Set<number> | undefined;
  const matters = ({ member, turn }: Lean): boolean => {
    if (turn < LEAST_TURN) return false;
    const period = (loaded ??= loadedInSectionAxes(draft)).has(member) ? 360 : periodOf(draft, member);
    return period > 0 && Math.abs(turn - period * Math.round(turn / period)) >= LEAST_TURN;
  };
  const leans = draft.frame.members.flatMap((_, member) => leansOf(draft, member).find(matters) ?? []);
  if (leans.length === 0) return [];
  const [{ at, length, offset, turn, plumbY }] = leans;
  const members = leans.map(({ member }) => draft.frame.members[member]);
  const [first, ...others] = members.map(({ label }) => label);
  const fact = `${quote(first)} leans by ${describeLength(offset)} in ${describeLength(length)}, so its section is turned by ${Math.round(turn)}° from that of a plumb member.`;
  const more =
    others.length > 0
      ? ` A slight lean also turns ${counted(others.length, 'more member')}: ${describeNames(others)}.`
      : '';
  const vector = plumbY.map((value) => toDecimals(value, 3) + 0).join(', ');
  const mend = `Draw it plumb, or say how the section lies: "orient": {"y": [${vector}]} is that of a plumb one.`;
  return [{ code: 'out-of-plumb', message: `${fact}${more} ${mend}`, at, members: members.map(({ id }) => id) }];
}

/** A member that looks plumb from end to end, or else each such leg of a kinked one. */
function leansOf(draft: Draft, member: number): Lean[] {
  const { orient, cable } = settingsOf(draft, member);
  const centreLine = draft.network.centreLines[member];
  if (orient || cable || !centreLine.pieces.some(looksPlumb)) return [];
  const isColumn = centreLine.pieces.every(looksPlumb);
  return defaultAxes(centreLine, draft.network.tolerance).flatMap((stretch) => {
    const isLeg = stretch.degree === 1 && stretch.guide === Z_UP && slopeAt(stretch, 0) <= LOOKS_PLUMB;
    if (stretch.guide === Y_ALONG_Y || !(isColumn || isLeg)) return [];
    const plumbY = (isColumn ? Y_ALONG_Y : uprightGuide(centreLine, centreLine.starts.indexOf(stretch.enter))).start;
    const turn = (angleBetween(axisAt(stretch, 0.5, 'y'), reject(plumbY, tangentAt(stretch, 0.5))) * 180) / Math.PI;
    const { length } = stretch;
    const offset = length * Math.max(slopeAt(stretch, 0), slopeAt(stretch, 1));
    return { member, at: toWorld(draft, bezierPoint(stretch, 0.5)), length, offset, turn, plumbY };
  });
}

/** The least turn about its axis, in degrees, that leaves a member's section and releases as they were; 0 if any does. */
function periodOf(draft: Draft, member: number): number {
  const { section, release } = settingsOf(draft, member);
  const { shape } = section;
  if (['T', 'channel', 'angle'].includes(shape.shape)) return 360;
  const isOneWay = [release?.start, release?.end].some((end) => end && (end.ry !== end.rz || end.uy !== end.uz));
  if (isOneWay || Math.abs(section.Iy / section.Iz - 1) > 1e-3) return 180;
  return ['circle', 'tube', 'general'].includes(shape.shape) ? 0 : 90;
}

/** The members with a line load across them that is given in their own axes. */
function loadedInSectionAxes({ model, curves, structure, network }: Draft): Set<number> {
  const loaded = Object.values(model.loadCases)
    .flat()
    .flatMap((load) => {
      if (load.type !== 'line' || load.axes !== 'local') return [];
      if (![load.force, load.forceEnd].some((force) => force && (force[1] || force[2]))) return [];
      if (load.select === 'all') return [...structure.curves.keys()];
      return curves.match(load.select).map((drawn) => structure.slots[drawn]);
    });
  return new Set(
    loaded.flatMap((curve) => (curve < 0 ? [] : coversOf(network, curve).map(({ centreLine }) => centreLine))),
  );
}
