// Finds how the drawing as a whole has changed. One anchor alone cannot tell its object from a neighbour that has moved
// into its place, but all of them together can.
import type { Vec3 } from '../../nurbs/vector';
import type { Anchor } from './record';
import { apart, backwards, boxOf, runsBackwards, spreadOf } from './samples';
import type { Candidate, Scene } from './scene';
import { fitWarp, isQuarterTurn, plainWarps, UNMOVED, type Warp } from './warp';

export type Landmark = Anchor & Required<Pick<Anchor, 'clearance'>>;

/** One object, or several that lie on each other. */
export interface Sighting {
  copies: Candidate[];
  reversed: boolean;
  gap: number;
}

export interface Registration {
  warp: Warp;
  find(anchor: Landmark): Sighting | undefined;
}

interface Trial extends Registration {
  /** For each anchor of the sample. */
  sightings: (Sighting | undefined)[];
  /** The share of them that was found. */
  score: number;
}

/** Which objects an anchor may stand for, and how closely it must fit. */
interface Manner {
  byLinks: boolean;
  /** Of the anchor's clearance. Below a half, no two anchors can take one object. */
  reach: number;
  /** Of the warp. Where curves may be missing, a higher one could bend a row of bays onto a row with one fewer. */
  degree: number;
}

const BY_LINKS: Manner = { byLinks: true, reach: 0.4, degree: 4 };
const BY_PLACE: Manner = { byLinks: false, reach: 0.25, degree: 2 };

const SAMPLE = 48;
const MOST_FITS = 6;
const MOST_LONE_SCALE = 1.25;
/** As shares of the size of the whole: how far an object may be from where a warp puts it, and a fit from its start. */
const MOST_GAP = 0.15;
const MOST_BENDING = 0.25;
/** A row of bays that is laid over one with a bay more or fewer finds up to two thirds of its anchors. */
const LEAST_SCORE = 0.75;
/** Trials whose scores are this close are equally good. */
const TIE = 0.1;

/** `ambiguous` where two different changes fit equally well, and undefined where none does. */
export function register(landmarks: Landmark[], scene: Scene): Registration | 'ambiguous' | undefined {
  if (landmarks.length === 0 || scene.items.length === 0) return undefined;
  const sample = spreadOf(landmarks, SAMPLE);
  const box = boxOf(landmarks);
  const attempt = (warp: Warp, manner: Manner): Trial => {
    const find = (anchor: Landmark): Sighting | undefined => sight(anchor, warp, manner, scene, box.size);
    const sightings = sample.map(find);
    return { warp, find, sightings, score: sightings.filter(Boolean).length / sample.length };
  };
  const improve = (start: Warp, manner: Manner): Trial => {
    let best = attempt(start, manner);
    for (let fits = 0; fits < MOST_FITS && best.score > 0; fits++) {
      const warp = fitWarp(start, pairsOf(sample, best), box, manner.degree);
      const isWild = ({ points }: Landmark): boolean =>
        apart(points.map(warp.move), points.map(start.move), start.scales) > MOST_BENDING * box.size;
      const next = sample.some(isWild) ? undefined : attempt(warp, manner);
      if (!next || next.score < best.score) break;
      const isSettled = next.score === best.score;
      best = next;
      if (isSettled) break;
    }
    return best;
  };

  const unmoved = attempt(UNMOVED, BY_PLACE);
  const inPlace = unmoved.sightings.filter((found) => found && found.gap <= scene.tolerance).length / sample.length;
  if (inPlace === 1) return unmoved;
  if (isQuarterTurn(box, scene.box)) return inPlace >= 0.5 ? unmoved : 'ambiguous';
  // Any line can be stretched onto any other, so a curve with nothing round it must keep about its size.
  const isCredible = ({ scales }: Warp): boolean =>
    landmarks.length > 1 || scales.every((scale) => Math.max(scale, 1 / scale) <= MOST_LONE_SCALE);
  const starts = plainWarps(box, scene.box).map((warp) => (isCredible(warp) ? warp : UNMOVED));

  if (sample.every(({ links }) => scene.linkedAs(links).items.length > 0)) {
    const stretched = improve(starts[0], BY_LINKS);
    if (stretched.score === 1) return stretched;
    const linked = choose([stretched, ...starts.slice(1).map((start) => improve(start, BY_LINKS))]);
    if (linked) return linked;
  }
  if (unmoved.score === 1) return improve(UNMOVED, BY_PLACE);
  const trials = starts.map((start) => improve(start, BY_PLACE));
  // Curves that are exactly where they were have stayed, unless the whole has moved on by a bay.
  const { low, high } = scene.box;
  const margin = scene.tolerance;
  const isInside = low.every((value, c) => value >= box.low[c] - margin && high[c] <= box.high[c] + margin);
  const hasStayed = trials.every(({ score }) => score <= trials[1].score || (isInside && score < 1));
  return inPlace >= 0.5 && hasStayed ? trials[1] : choose(trials);
}

function choose(trials: Trial[]): Trial | 'ambiguous' | undefined {
  const best = trials.reduce((first, second) => (second.score > first.score ? second : first));
  if (best.score < LEAST_SCORE) return undefined;
  const disagrees = ({ score, sightings }: Trial): boolean =>
    score >= (best.score === 1 ? 1 : best.score - TIE) &&
    sightings.some((found, i) => found && best.sightings[i] && found.copies[0] !== best.sightings[i].copies[0]);
  return trials.some(disagrees) ? 'ambiguous' : best;
}

/** The object that is near to where a warp puts an anchor, if no other is less than twice as far. */
function sight(anchor: Landmark, warp: Warp, manner: Manner, scene: Scene, size: number): Sighting | undefined {
  const { tolerance } = scene;
  const candidates = manner.byLinks ? scene.linkedAs(anchor.links) : scene.onLayer(anchor.layer);
  const reach = Math.max(tolerance, Math.min(manner.reach * anchor.clearance[Number(manner.byLinks)], MOST_GAP * size));
  const points = anchor.points.map(warp.move);
  const near = candidates.near(points, 2 * reach, warp.scales);
  if (!(near[0]?.gap <= reach)) return undefined;
  const { candidate, gap } = near[0];
  const copies = candidates.near(candidate.points, tolerance).map((copy) => copy.candidate);
  const isRivalled = near.some((other) => other.gap <= 2 * gap && !copies.includes(other.candidate));
  const reversed = runsBackwards(points, copies[0].points);
  return isRivalled || reversed === undefined ? undefined : { copies, reversed, gap };
}

function pairsOf(sample: Landmark[], { sightings }: Trial): [Vec3, Vec3][] {
  return sightings.flatMap((found, i) => {
    if (!found) return [];
    const { points } = found.copies[0];
    return (found.reversed ? backwards(points) : points).map((point, j): [Vec3, Vec3] => [sample[i].points[j], point]);
  });
}
