import type { DeflectionResult } from '../../results/check-schema';
import { displacementSampler } from '../../structure/field';
import type { Frame, Patch } from '../../structure/frame';
import { sampleCurve } from '../../structure/patch-point';
import { cantileverSpans, type Terms } from './cantilevers';
import type { CheckedStates } from './cases';
import { deflectionsOf } from './chord';
import { fit, Superposition, type Sampler } from './fit';
import { layOut } from './layout';
import type { Line } from './lines';
import { describePeak, noPeak, PeakFinder, type Measure, type Peak } from './peak';
import { addPieces, type PatchPiece } from './pieces';
import { rankPatches } from './ranks';
import { spansOf, type MovedLine } from './spans';
import { standsOnLegs, swayOf } from './sway';

/** Its value is deflection over span. */
interface SpanPeak extends Peak {
  span: number;
  cantilever: boolean;
}

/** A line's pieces, with the first of them and the offset of its control values at each cut. */
interface CutLine extends Pick<MovedLine, 'offsets' | 'distances'> {
  pieces: PatchPiece[];
  firstPieces: number[];
}

/** Displacements are curvatures integrated twice. */
const VECTORS = { width: 3, extraDegree: 2 };
/** Deflection over span below this is round-off. */
const NEGLIGIBLE = 1e-10;

const size: Measure = (v, o) => Math.sqrt(v[o] * v[o] + v[o + 1] * v[o + 1] + v[o + 2] * v[o + 2]);

/** For each member, the deflection that is largest for its span, in any span through it and in any of the cases. */
export function checkDeflection(frame: Frame, states: CheckedStates): (DeflectionResult | undefined)[] {
  const motion = new Superposition(states, displacementSampler, VECTORS);
  const finder = new PeakFinder(VECTORS.width);
  const peaks = frame.members.map((): SpanPeak => ({ ...noPeak(), value: NEGLIGIBLE, span: 0, cantilever: false }));
  const position: Sampler = (patch, xi, out) => positionAt(frame.patches[patch], xi, out);
  let [positions, deflections] = [new Float64Array(0), new Float64Array(0)];

  const ranks = rankPatches(frame, states);
  const sums = states.cases.map(({ factors }): Terms =>
    states.fields.flatMap((field, load) => (factors[load] ? [{ field, factor: factors[load] }] : [])),
  );

  for (const layout of layOut(frame, ranks)) {
    const { line, rank, kinked } = layout;
    const cut = cutLine(frame, line, states.wavy);
    const { pieces, firstPieces, offsets, distances } = cut;
    const count = offsets[offsets.length - 1];
    if (positions.length < count) [positions, deflections] = [new Float64Array(2 * count), new Float64Array(2 * count)];
    fit(pieces, VECTORS, position, positions);
    motion.fit(pieces);
    const height = !kinked && standsOnLegs({ line, positions, offsets }) ? heightOf(cut, positions, finder) : 0;
    /** Raises the peaks of the patches between two cuts to what `deflections` holds. */
    const raisePeaks = (from: number, to: number, span: number, cantilever: boolean, inCase: number): void => {
      for (let p = firstPieces[from], offset = offsets[from]; p < firstPieces[to]; p++) {
        const piece = pieces[p];
        const peak = peaks[frame.patches[piece.patch].member];
        const degree = piece.degree + VECTORS.extraDegree;
        if (ranks[piece.patch] === rank && finder.raise(peak, piece, degree, deflections, offset, size)) {
          peak.case = inCase;
          peak.span = span;
          peak.cantilever = cantilever;
        }
        offset += VECTORS.width * (degree + 1);
      }
    };
    sums.forEach((terms, nth) => {
      const moved = { line, offsets, distances, positions, displacements: motion.combine(nth) };
      // The larger readings first, which spares the search for the others.
      for (const span of cantileverSpans(frame, terms, layout, moved).concat(spansOf(moved))) {
        const [from, to] = [span.only ?? span.first, span.only === undefined ? span.last : span.only + 1];
        const length = deflectionsOf(moved, span, kinked, offsets[from], offsets[to], deflections);
        raisePeaks(from, to, length, span.cantilever !== undefined, nth);
      }
      if (height > 0) {
        swayOf(moved, 2 * height, deflections);
        raisePeaks(0, line.ends.length, 2 * height, true, nth);
      }
    });
  }
  return peaks.map((peak, m) =>
    peak.span > 0 && !frame.members[m].cable ? describeDeflection(frame, states, peak) : undefined,
  );
}

function positionAt(patch: Patch, xi: number, out: Float64Array): void {
  if (patch.degree > 1) return sampleCurve(patch, xi, out, 0);
  for (let c = 0; c < 3; c++) out[c] = patch.points[c] + xi * (patch.points[4 + c] - patch.points[c]);
}

/** How far a line's top is above the mean of its ends. */
function heightOf({ pieces, offsets }: CutLine, positions: Float64Array, finder: PeakFinder): number {
  const base = (positions[2] + positions[offsets[offsets.length - 1] - 1]) / 2;
  const top = noPeak();
  let offset = 0;
  for (const piece of pieces) {
    const degree = piece.degree + VECTORS.extraDegree;
    finder.raise(top, piece, degree, positions, offset, (v, o) => Math.max(0, v[o + 2] - base));
    offset += VECTORS.width * (degree + 1);
  }
  return top.value;
}

function cutLine(frame: Frame, { ends }: Line, wavy?: boolean): CutLine {
  const cut: CutLine = { pieces: [], firstPieces: [0], offsets: [0], distances: [0] };
  const { pieces, firstPieces, offsets, distances } = cut;
  ends.forEach((end, index) => {
    addPieces(pieces, frame, end >> 1, (end & 1) === 1, wavy);
    const perPiece = VECTORS.width * (pieces[pieces.length - 1].degree + VECTORS.extraDegree + 1);
    offsets.push(offsets[index] + perPiece * (pieces.length - firstPieces[index]));
    firstPieces.push(pieces.length);
    distances.push(distances[index] + frame.patches[end >> 1].length);
  });
  return cut;
}

function describeDeflection(frame: Frame, states: CheckedStates, peak: SpanPeak): DeflectionResult {
  const { value: ratio, span, cantilever } = peak;
  const { s, case: name } = describePeak(frame, states, peak);
  return { value: ratio * span, s, case: name, span, spanOverDeflection: 1 / ratio, cantilever };
}
