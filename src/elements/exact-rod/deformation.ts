import { POSE } from '../../fem/pose';
import { interpolateSections, NODE, SECTION, type Span } from './span';

/** A span's `NODE` and `SECTION` records, or changes in them. */
export type Records = Pick<Span, 'nodes' | 'sections'>;

export const recordsFor = (degree: number): Records => ({
  nodes: new Float64Array(NODE.size * (degree + 1)),
  sections: new Float64Array(SECTION.size * degree),
});

/**
 * How a pose changes a span's records. Working with changes, not totals, keeps every digit of a small strain:
 * a quaternion (w, v) moves d by 2w·v × d + 2v × (v × d).
 */
export function readChange(span: Span, nodes: Int32Array, pose: Float64Array, change: Records): void {
  const drawn = span.nodes;
  const out = change.nodes;
  for (let i = 0; i < nodes.length; i++) {
    const from = POSE * nodes[i];
    const at = NODE.size * i;
    for (let c = 0; c < 3; c++) out[at + c] = pose[from + c];
    const w = pose[from + 3];
    const x = pose[from + 4];
    const y = pose[from + 5];
    const z = pose[from + 6];
    for (let d = at + NODE.directors; d < at + NODE.size; d += 3) {
      const a = 2 * (y * drawn[d + 2] - z * drawn[d + 1]);
      const b = 2 * (z * drawn[d] - x * drawn[d + 2]);
      const c = 2 * (x * drawn[d + 1] - y * drawn[d]);
      out[d] = w * a + y * c - z * b;
      out[d + 1] = w * b + z * a - x * c;
      out[d + 2] = w * c + x * b - y * a;
    }
  }
  interpolateSections(span, out, change.sections);
}

/** The records half way between two changes. In statics both are the same. */
export function readMiddle(span: Span, before: Records, after: Records, out: Records): void {
  addMean(span.nodes, before.nodes, after.nodes, out.nodes);
  addMean(span.sections, before.sections, after.sections, out.sections);
}

function addMean(base: Float64Array, a: Float64Array, b: Float64Array, out: Float64Array): void {
  for (let i = 0; i < base.length; i++) out[i] = base[i] + 0.5 * (a[i] + b[i]);
}

export const dotAt = (a: Float64Array, i: number, b: Float64Array, j: number): number =>
  a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];

/** out[at..] += a[i..] × b[j..] */
export function addCross(a: Float64Array, i: number, b: Float64Array, j: number, out: Float64Array, at: number): void {
  out[at] += a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  out[at + 1] += a[i + 2] * b[j] - a[i] * b[j + 2];
  out[at + 2] += a[i] * b[j + 1] - a[i + 1] * b[j];
}
