/**
 * The strains of a rod with position x and directors dₖ, as in Gebhardt (2020):
 * stretch and shear Γₖ = dₖ·x', and twist and bending Kₖ = ½(d_b·d_a' − d_a·d_b') with k, a, b in cyclic order.
 * They ignore rigid motion, and are quadratic, so their gradient half way through a step gives their change exactly.
 * A node's six freedoms are its translation and a spin θ, which moves each of its directors by θ × d.
 */
import { addCross, dotAt } from './deformation';
import type { SpanElement, SpanWork } from './element';
import { NODE, SECTION, type Span } from './span';

const D = SECTION.directors;
const RATE = SECTION.rates;
/** The offsets of directors a and b, for each k. */
const A = [3, 6, 0];
const B = [6, 0, 3];

/**
 * Between nodes that turn different ways the directors shrink, so that d₁·x' alone would let a taut rod lengthen by
 * zigzagging. The stretch therefore has this times ½(1 − d₁·d₁) added, which vanishes for true directors. Anything above
 * |x'| removes the false instability.
 */
const DIRECTOR_PENALTY = 1.5;

/** The change of the six strains at each Gauss point from those drawn. */
export function rodStrains(span: Span, { change, half }: SpanWork, out: Float64Array): void {
  const c = change.sections;
  for (let g = 0; g < span.basis.degree; g++) {
    const at = SECTION.size * g;
    for (let i = 0; i < SECTION.size; i++) half[i] = span.sections[at + i] + 0.5 * c[at + i];
    for (let k = 0; k < 3; k++) {
      const a = A[k];
      const b = B[k];
      out[6 * g + k] = dotAt(c, at + D + 3 * k, half, 0) + dotAt(half, D + 3 * k, c, at);
      const ahead = dotAt(c, at + D + b, half, RATE + a) + dotAt(half, D + b, c, at + RATE + a);
      const behind = dotAt(c, at + D + a, half, RATE + b) + dotAt(half, D + a, c, at + RATE + b);
      out[6 * g + 3 + k] = 0.5 * (ahead - behind);
    }
    out[6 * g] -= DIRECTOR_PENALTY * dotAt(c, at + D, half, D);
  }
}

/** The strains that the drawn shape has over a straight rod. */
export function drawnStrains(span: Span): Float64Array {
  const s = span.sections;
  const out = new Float64Array(6 * span.basis.degree);
  for (let g = 0; g < span.basis.degree; g++) {
    const at = SECTION.size * g;
    for (let k = 0; k < 3; k++) {
      out[6 * g + 3 + k] =
        0.5 * (dotAt(s, at + D + B[k], s, at + RATE + A[k]) - dotAt(s, at + D + A[k], s, at + RATE + B[k]));
      if (span.reference.unkink) out[6 * g + k] = dotAt(s, at + D + 3 * k, s, at);
    }
    if (span.reference.unkink)
      out[6 * g] -= Math.sqrt(dotAt(s, at, s, at)) + (DIRECTOR_PENALTY * (dotAt(s, at + D, s, at + D) - 1)) / 2;
  }
  return out;
}

/** Sets `pulls` to the force that the section forces put on each part of each `NODE` record. */
function pullNodes({ span, forces }: SpanElement, { now, pulls, dual }: SpanWork): void {
  const { values, slopes, lengths } = span;
  const count = span.basis.degree + 1;
  const s = now.sections;
  for (let i = 0; i < NODE.size * count; i++) pulls[i] = 0;
  for (let g = 0; g < count - 1; g++) {
    const at = SECTION.size * g;
    for (let i = 0; i < SECTION.size; i++) dual[i] = 0;
    for (let k = 0; k < 3; k++) {
      const force = lengths[g] * forces[6 * g + k];
      const moment = 0.5 * lengths[g] * forces[6 * g + 3 + k];
      for (let c = 0; c < 3; c++) {
        const a = A[k] + c;
        const b = B[k] + c;
        dual[c] += force * s[at + D + 3 * k + c];
        dual[D + 3 * k + c] += force * s[at + c];
        dual[D + b] += moment * s[at + RATE + a];
        dual[D + a] -= moment * s[at + RATE + b];
        dual[RATE + a] += moment * s[at + D + b];
        dual[RATE + b] -= moment * s[at + D + a];
      }
    }
    for (let c = D; c < D + 3; c++) dual[c] -= DIRECTOR_PENALTY * lengths[g] * forces[6 * g] * s[at + c];
    for (let i = 0; i < count; i++) {
      const value = values[g * count + i];
      const slope = slopes[g * count + i];
      for (let c = 0; c < 3; c++) pulls[NODE.size * i + c] += slope * dual[c];
      for (let c = 0; c < 9; c++) pulls[NODE.size * i + D + c] += value * dual[D + c] + slope * dual[RATE + c];
    }
  }
}

/** The force and moment that each node needs to hold the section forces. */
export function rodForces(element: SpanElement, room: SpanWork): void {
  const { span, residual: out } = element;
  const { now, pulls } = room;
  pullNodes(element, room);
  for (let i = 0; i <= span.basis.degree; i++) {
    const at = NODE.size * i;
    for (let c = 0; c < 3; c++) {
      out[6 * i + c] = pulls[at + c];
      out[6 * i + 3 + c] = 0;
    }
    for (let d = at + D; d < at + NODE.size; d += 3) addCross(now.nodes, d, pulls, d, out, 6 * i + 3);
  }
}

/** The gradient of one strain at one Gauss point, by the six freedoms of each node. */
export function rodGradient(span: Span, row: number, { now, work, gradient: out }: SpanWork): void {
  const g = Math.floor(row / 6);
  const strain = row % 6;
  const count = span.basis.degree + 1;
  const s = now.sections;
  const at = SECTION.size * g;
  for (let i = 0; i < count; i++) {
    const value = span.values[g * count + i];
    const slope = span.slopes[g * count + i];
    const directors = NODE.size * i + D;
    for (let c = 0; c < 6; c++) out[6 * i + c] = 0;
    if (strain < 3) {
      for (let c = 0; c < 3; c++) {
        out[6 * i + c] = slope * s[at + D + 3 * strain + c];
        work[c] = value * (s[at + c] - (strain === 0 ? DIRECTOR_PENALTY * s[at + D + c] : 0));
      }
      addCross(now.nodes, directors + 3 * strain, work, 0, out, 6 * i + 3);
    } else {
      const a = A[strain - 3];
      const b = B[strain - 3];
      for (let c = 0; c < 3; c++) {
        work[c] = 0.5 * (value * s[at + RATE + a + c] - slope * s[at + D + a + c]);
        work[3 + c] = 0.5 * (slope * s[at + D + b + c] - value * s[at + RATE + b + c]);
      }
      addCross(now.nodes, directors + b, work, 0, out, 6 * i + 3);
      addCross(now.nodes, directors + a, work, 3, out, 6 * i + 3);
    }
  }
}

/** Adds `share` of the geometric stiffness: the section forces times the second derivatives of their strains. */
export function addGeometricStiffness(element: SpanElement, room: SpanWork, share: number): void {
  pullNodes(element, room);
  for (let i = 0; i < element.nodes.length; i++) {
    room.addBlock(6 * i + 3, 6 * i + 3, ownSpinBlock(NODE.size * i + D, room), share);
    for (let j = 0; j < element.nodes.length; j++) {
      room.addBlock(6 * j, 6 * i + 3, translationSpinBlock(element, j, i, room), share);
      if (j <= i) room.addBlock(6 * i + 3, 6 * j + 3, spinSpinBlock(element, i, j, room), share);
    }
  }
}

/** Sets `block` to factor · Σₖ [(dₖ·vₖ) I − vₖ dₖᵀ], the matrix of (θ × dₖ)·(φ × vₖ). */
function crossProductsBlock({ now, block }: SpanWork, from: number, v: Float64Array, at: number, factor: number): void {
  const d = now.nodes;
  for (let r = 0; r < 3; r++) {
    for (let c = 0; c < 3; c++) {
      block[3 * r + c] =
        -factor * (v[at + r] * d[from + c] + v[at + 3 + r] * d[from + 3 + c] + v[at + 6 + r] * d[from + 6 + c]);
    }
  }
  const trace = block[0] + block[4] + block[8];
  for (let c = 0; c < 9; c += 4) block[c] -= trace;
}

/** A spin also moves a director by ½θ × (θ × d), against the pull on it. */
function ownSpinBlock(directors: number, room: SpanWork): Float64Array {
  const { pulls, block } = room;
  crossProductsBlock(room, directors, pulls, directors, -1);
  block[1] = block[3] = 0.5 * (block[1] + block[3]);
  block[2] = block[6] = 0.5 * (block[2] + block[6]);
  block[5] = block[7] = 0.5 * (block[5] + block[7]);
  return block;
}

/** From nₖ·δdₖ·δx', which is δxⱼ·(θᵢ × v). */
function translationSpinBlock({ span, forces }: SpanElement, j: number, i: number, room: SpanWork): Float64Array {
  const { now, work, block } = room;
  const count = span.basis.degree + 1;
  work[0] = work[1] = work[2] = 0;
  for (let k = 0; k < 3; k++) {
    let force = 0;
    for (let g = 0; g < count - 1; g++) {
      force += span.lengths[g] * span.values[g * count + i] * span.slopes[g * count + j] * forces[6 * g + k];
    }
    for (let c = 0; c < 3; c++) work[c] += force * now.nodes[NODE.size * i + D + 3 * k + c];
  }
  block[0] = block[4] = block[8] = 0;
  block[7] = -(block[5] = work[0]);
  block[2] = -(block[6] = work[1]);
  block[3] = -(block[1] = work[2]);
  return block;
}

/** From ½mₖ(δd_b·δd_a' − δd_a·δd_b'), and from the axial force on δd₁·δd₁. */
function spinSpinBlock({ span, forces }: SpanElement, i: number, j: number, room: SpanWork): Float64Array {
  const { now, work, block } = room;
  const { values, slopes, lengths } = span;
  const count = span.basis.degree + 1;
  let force = 0;
  for (let g = 0; g < count - 1; g++)
    force += lengths[g] * values[g * count + i] * values[g * count + j] * forces[6 * g];
  for (let c = 0; c < 9; c++) work[c] = c < 3 ? -DIRECTOR_PENALTY * force * now.nodes[NODE.size * j + D + c] : 0;
  for (let k = 0; k < 3; k++) {
    let moment = 0;
    for (let g = 0, row = 0; g < count - 1; g++, row += count) {
      const skew = values[row + i] * slopes[row + j] - values[row + j] * slopes[row + i];
      moment += 0.5 * lengths[g] * skew * forces[6 * g + 3 + k];
    }
    for (let c = 0; c < 3; c++) {
      work[B[k] + c] += moment * now.nodes[NODE.size * j + D + A[k] + c];
      work[A[k] + c] -= moment * now.nodes[NODE.size * j + D + B[k] + c];
    }
  }
  crossProductsBlock(room, NODE.size * i + D, work, 0, 1);
  return block;
}
