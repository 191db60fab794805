import { checkLimit } from '../../messages/limits';
import { describePoint, invalid, quote } from '../../messages/problems';
import { bezierPoint } from '../../nurbs/evaluate';
import { lerp, type Vec3 } from '../../nurbs/vector';
import { settingsOf, toWorld, type Draft } from '../draft';
import { rescale } from '../network/covers';
import type { CentreLine } from '../network/centre-line';
import { parameterAtLength } from '../patch-point';
import { defaultAxes } from './defaults';
import { followGuides } from './follow';
import { splitStretch, steadyGuide, stretchOf, type Stretch } from './stretch';

/** Degrees of `twist` in one patch. */
const MOST_TWIST = 91;

/** A member as stretches whose guides carry out its `orient` and `twist`. */
export function orientMember(draft: Draft, member: number): Stretch[] {
  const centreLine = draft.network.centreLines[member];
  const { orient, twist } = settingsOf(draft, member);
  let stretches: Stretch[];
  if (orient) {
    const [axis, given] = 'z' in orient ? (['z', orient.z] as const) : (['y', orient.y] as const);
    const vectors = (Array.isArray(given[0]) ? given : [given]) as Vec3[];
    stretches = followGuides(aim(centreLine, axis, vectors), (stretch) => refuseParallel(draft, member, stretch));
  } else stretches = defaultAxes(centreLine, draft.network.tolerance);
  return twist ? addTwist(centreLine, stretches, twist) : stretches;
}

/** Lists and twists are spread over the curve as it was drawn. */
const drawnFraction = ({ drawn }: CentreLine, fraction: number): number =>
  drawn ? rescale(fraction, 0, 1, ...drawn) : fraction;

/** Cuts a stretch wherever it passes a multiple of 1/`count` of the drawn curve. */
function splitEvenly(centreLine: CentreLine, stretch: Stretch, count: number): Stretch[] {
  const [from, to] = [drawnFraction(centreLine, stretch.from), drawnFraction(centreLine, stretch.to)];
  const cuts: number[] = [];
  for (let step = Math.floor(from * count) + 1; step < to * count; step++) {
    cuts.push(parameterAtLength(stretch, rescale(step / count, from, to, 0, stretch.length)));
  }
  return splitStretch(stretch, cuts);
}

function aim(centreLine: CentreLine, axis: 'y' | 'z', vectors: Vec3[]): Stretch[] {
  const guide = steadyGuide(axis, vectors[0]);
  const stretches = centreLine.pieces.map((_, index) => stretchOf(centreLine, index, guide));
  const count = vectors.length - 1;
  if (count === 0) return stretches;
  return stretches
    .flatMap((stretch) => splitEvenly(centreLine, stretch, count))
    .map((stretch) => {
      const [from, to] = [stretch.from, stretch.to].map((fraction) => count * drawnFraction(centreLine, fraction));
      const step = Math.min(count - 1, Math.floor((from + to) / 2));
      const [start, end] = [from, to].map((at) => lerp(vectors[step], vectors[step + 1], at - step));
      return { ...stretch, guide: { ...guide, start, end } };
    });
}

function addTwist(centreLine: CentreLine, stretches: Stretch[], [first, last]: [number, number]): Stretch[] {
  const count = Math.ceil(Math.abs(last - first) / MOST_TWIST);
  checkLimit('patches', count, 'twist');
  const angleAt = (fraction: number): number =>
    ((first + drawnFraction(centreLine, fraction) * (last - first)) * Math.PI) / 180;
  return stretches
    .flatMap((stretch) => splitEvenly(centreLine, stretch, count))
    .map((stretch) => ({
      ...stretch,
      guide: { ...stretch.guide, twistStart: angleAt(stretch.from), twistEnd: angleAt(stretch.to) },
    }));
}

/** A round section needs no direction, and nor does a sliver. */
function refuseParallel(draft: Draft, member: number, stretch: Stretch): void {
  const { section, cable, orientKey } = settingsOf(draft, member);
  const isRound =
    ['circle', 'tube'].includes(section.shape.shape) ||
    (section.shape.shape === 'general' && section.Iy === section.Iz && section.Ay === section.Az);
  if (isRound || cable || (stretch.to - stretch.from < 1e-3 && draft.network.centreLines[member].pieces.length > 1))
    return;
  const { label, id } = draft.frame.members[member];
  const at = toWorld(draft, bezierPoint(stretch, 0.5));
  const fault = `the vector runs along ${quote(label)} at ${describePoint(at)}, so it does not say how the section lies`;
  const mend = 'Give that member a vector that points across it, or leave it out of this rule.';
  throw invalid(orientKey!, `${fault}. ${mend}`, { at, members: [id] });
}
