import { checkLimit } from '../../messages/limits';
import type { NurbsCurve } from '../../nurbs/curve';
import { piecesOf } from '../../nurbs/pieces';
import { translateCurve } from '../../nurbs/transform';
import { scale, type Vec3 } from '../../nurbs/vector';
import { indexCentreLines, type CentreLine, type CentreLineIndex } from './centre-line';
import { findContacts } from './contacts';
import { follow, wholeCover, type Cover } from './covers';
import type { Contact } from './distinct';
import { removeOverlaps, type Duplicate, type Replacement } from './duplicates';
import { findJunctions, type Junctions } from './junctions';
import { pathOf } from './path';
import { refitChains, type Refit, type RefitRequest } from './refit';
import { findTwins, type Twins } from './twins';

/** How curves connect, which no section, support or load changes. Coordinates are relative to `origin`. */
export interface Network extends CentreLineIndex, Junctions {
  origin: Vec3;
  tolerance: number;
  /** The curves that were given. */
  curves: NurbsCurve[];
  /** The first centre line of each, or −1. */
  ownCentreLines: Int32Array;
  /** The covers of those that are not simply their own centre line. */
  replaced: Map<number, Cover[]>;
  passes: Contact[];
  twins: Twins[];
  leftOut: { curve: number; reason: 'zero-length' | 'invalid-curve' }[];
  duplicates: Duplicate[];
  refits: Refit[];
}

/** No drawing reaches this far, in metres, and squares of squares of it are still numbers. */
const FARTHEST = 1e12;

export function connect(drawn: NurbsCurve[], asked: number, requests: (RefitRequest | undefined)[] = []): Network {
  checkLimit('curves', drawn.length);
  const { origin, noise } = chooseOrigin(drawn.filter(isValidCurve));
  // A tolerance below the round-off in the coordinates would leave joints to chance.
  const tolerance = Math.max(asked, 100 * noise);
  const curves = origin.some(Boolean) ? drawn.map((curve) => translateCurve(curve, scale(origin, -1))) : drawn;
  const { centreLines, leftOut } = traceCurves(curves, tolerance, noise);

  const steps: Replacement[] = [];
  let index = indexCentreLines(centreLines);
  let found = findContacts(index, tolerance, true);
  const replace = <Step extends Replacement>(step: Step): Step => {
    steps.push(step);
    index = indexCentreLines(step.centreLines);
    found = findContacts(index, tolerance, false);
    return step;
  };
  const join = (): Junctions => findJunctions(index.centreLines, found.contacts, tolerance);
  const duplicates =
    found.overlaps.length > 0 ? replace(removeOverlaps(centreLines, found.overlaps, tolerance)).duplicates : [];
  const refits = requests.some(Boolean)
    ? replace(refitChains(index.centreLines, join(), requests, tolerance, noise)).refits
    : [];

  const ownCentreLines = new Int32Array(curves.length).fill(-1);
  for (let centreLine = index.centreLines.length - 1; centreLine >= 0; centreLine--)
    ownCentreLines[index.centreLines[centreLine].curve] = centreLine;
  const junctions = join();
  const replaced = followSteps(centreLines, steps);
  return {
    ...index,
    ...junctions,
    origin,
    tolerance,
    curves,
    ownCentreLines,
    replaced,
    passes: found.passes,
    twins: findTwins(index.centreLines, junctions),
    leftOut,
    duplicates,
    refits,
  };
}

/** Where a curve lies, in order along it. One that was left out has no cover. */
export function coversOf({ replaced, ownCentreLines }: Network, curve: number): Cover[] {
  return replaced.get(curve) ?? (ownCentreLines[curve] < 0 ? [] : [wholeCover(ownCentreLines[curve])]);
}

/**
 * Which ends of its curve, 0 or 1, make an end of a centre line. There is none where the curve was cut back or runs over its
 * own end, and there are both where it goes out and comes all the way back.
 */
export function curveEndsAt({ centreLines, replaced }: Network, centreLine: number, end: number): number[] {
  const { curve, drawn, refitted } = centreLines[centreLine];
  if (!drawn || refitted) return [end];
  if (drawn[end] !== end) return [];
  const fractions = (replaced.get(curve) ?? [])
    .filter((cover) => cover.centreLine === centreLine)
    .flatMap((cover) => [
      [cover.start, cover.from],
      [cover.end, cover.to],
    ])
    .flatMap(([onCentreLine, onCurve]) => (Math.abs(onCentreLine - end) < 1e-9 ? onCurve : []));
  return fractions.every((fraction) => fraction === 0 || fraction === 1) ? [...new Set([end, ...fractions])] : [];
}

function traceCurves(curves: NurbsCurve[], tolerance: number, noise: number): Pick<Network, 'centreLines' | 'leftOut'> {
  const centreLines: CentreLine[] = [];
  const leftOut: Network['leftOut'] = [];
  const negligible = Math.min(tolerance / 100, 1e-4);
  curves.forEach((shape, curve) => {
    const isValid = isValidCurve(shape);
    const { pieces, starts, length } = pathOf(isValid ? piecesOf(shape, noise) : []);
    if (length > negligible) centreLines.push({ pieces, starts, length, curve });
    else leftOut.push({ curve, reason: isValid ? 'zero-length' : 'invalid-curve' });
  });
  return { centreLines, leftOut };
}

function isValidCurve({ points, knots }: NurbsCurve): boolean {
  for (let i = 0; i < points.length; i++)
    if (!(Math.abs(points[i]) < FARTHEST) || (i % 4 === 3 && points[i] <= 0)) return false;
  for (let i = 1; i < knots.length; i++)
    if (!(knots[i] >= knots[i - 1] && knots[i] - knots[0] < Infinity)) return false;
  return true;
}

/** A round point near the curves, which is the world's origin unless they are far from it, and their round-off. */
function chooseOrigin(curves: NurbsCurve[]): { origin: Vec3; noise: number } {
  const low: Vec3 = [Infinity, Infinity, Infinity];
  const high: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (const { points } of curves) {
    for (let i = 0; i < points.length; i += 4) {
      for (let c = 0; c < 3; c++) {
        if (points[i + c] < low[c]) low[c] = points[i + c];
        if (points[i + c] > high[c]) high[c] = points[i + c];
      }
    }
  }
  const extent = Math.max(...high.map((value, c) => value - low[c]));
  if (!(extent > 0)) return { origin: [0, 0, 0], noise: 0 };
  const step = 10 ** Math.ceil(Math.log10(4 * extent));
  const origin = low.map((value, c) => step * Math.round((value + high[c]) / 2 / step) + 0) as Vec3;
  return { origin, noise: 4 * Number.EPSILON * Math.max(...[...low, ...high].map(Math.abs)) };
}

/** The covers of each curve that some step replaced, on the centre lines that the last step left. */
function followSteps(centreLines: CentreLine[], steps: Replacement[]): Network['replaced'] {
  const numbers = new Map(steps.at(-1)?.centreLines.map((centreLine, number) => [centreLine, number]));
  const onward = (covers: Cover<CentreLine>[], step: Replacement): Cover<CentreLine>[] =>
    covers.flatMap((cover) =>
      step.covers.has(cover.centreLine) ? follow(cover, step.covers.get(cover.centreLine)!) : cover,
    );
  const replaced: Network['replaced'] = new Map();
  for (const centreLine of steps.length > 0 ? centreLines : []) {
    if (numbers.has(centreLine)) continue;
    const covers = steps.reduce(onward, [wholeCover(centreLine)]);
    const numbered = covers.map((cover) => ({ ...cover, centreLine: numbers.get(cover.centreLine)! }));
    replaced.set(centreLine.curve, numbered);
  }
  return replaced;
}
