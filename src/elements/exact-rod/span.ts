import { gauss } from '../../nurbs/gauss';
import { lagrange } from '../../nurbs/lagrange';
import { ALL_STRAINS, STRAIN, turnedValue } from '../../sections/law';
import { inertiaPerLength } from '../../structure/inertia';
import { POINT, sampleCurve } from '../../structure/patch-point';
import { nodalBasis, type NodalBasis } from './nodes';
import { sampleReference, type ReferenceGeometry, type ReferencePoint } from './reference';

/** The record of a node: a position and three directors. */
export const NODE = { position: 0, directors: 3, size: 12 } as const;

/** The record of a Gauss point: x', the three directors, and their d/ds. */
export const SECTION = { slope: 0, directors: 3, rates: 12, size: 21 } as const;

/**
 * One element of a patch, as drawn. Its positions and directors use the patch's own rational basis, raised in degree,
 * so they hold the curve exactly. It has degree + 1 nodes, and six strains at each of `degree` Gauss points: as many
 * strains as ways to deform, which leaves neither locking nor spurious modes.
 */
export interface Span {
  reference: ReferenceGeometry;
  /** Its ends, in the patch's ξ. */
  from: number;
  to: number;
  basis: NodalBasis;
  length: number;
  /** The NURBS denominator at each node. */
  denominators: Float64Array;
  /** A `NODE` record for each node. */
  nodes: Float64Array;
  /** A `SECTION` record for each Gauss point. */
  sections: Float64Array;
  /** For each Gauss point: the length that it stands for, each shape function, and each one's d/ds. */
  lengths: Float64Array;
  values: Float64Array;
  slopes: Float64Array;
  /** EA, GAy, GAz, GJ, EIy, EIz at each Gauss point. Without shear strain, GA is infinite. */
  stiffness: Float64Array;
  /** The length that each node stands for. */
  shares: Float64Array;
  /** ρ·I about each director of each node, per metre. */
  rotaryInertia: Float64Array;
}

type Extent = Pick<Span, 'reference' | 'from' | 'to' | 'basis' | 'denominators'>;

export const xiInSpan = ({ from, to }: Pick<Span, 'from' | 'to'>, along: number): number => from + (to - from) * along;

/** A cable's unstressed length over its drawn length. */
export function restRatio({ member: { cable, length, law } }: ReferenceGeometry): number {
  if (cable?.length !== undefined) return cable.length / length;
  return 1 / (1 + (cable?.prestress ?? 0) / law.EA);
}

export function makeSpan(reference: ReferenceGeometry, from: number, to: number, degree: number): Span {
  const [basis, point] = [nodalBasis(degree), new Float64Array(POINT.size)];
  const samples = Array.from(basis.nodes, (along) => sampleReference(reference, xiInSpan({ from, to }, along), point));
  const extent = { reference, from, to, basis, denominators: Float64Array.from(samples, ({ weight }) => weight) };
  const nodes = new Float64Array(NODE.size * (degree + 1));
  const rotaryInertia = new Float64Array(3 * (degree + 1));
  samples.forEach((sample, i) => {
    nodes.set(sample.position, NODE.size * i);
    sample.directors.forEach((director, k) => nodes.set(director, NODE.size * i + NODE.directors + 3 * k));
    rotaryInertia.set(inertiaAt(reference, sample), 3 * i);
  });
  const shares = integrateShapes(extent, 1, (_, out) => (out[0] = 1));
  const length = shares.reduce((sum, share) => sum + share, 0);
  const sections = new Float64Array(SECTION.size * degree);
  const span = { ...extent, ...gaussTables(extent, point), length, nodes, sections, shares, rotaryInertia };
  interpolateSections(span, nodes, sections);
  return span;
}

function gaussTables(extent: Extent, point: Float64Array): Pick<Span, 'lengths' | 'values' | 'slopes' | 'stiffness'> {
  const { reference, from, to, basis, denominators } = extent;
  const { points, weights } = gauss(basis.degree);
  const count = basis.degree + 1;
  const lengths = new Float64Array(points.length);
  const values = new Float64Array(points.length * count);
  const slopes = new Float64Array(points.length * count);
  const stiffness = new Float64Array(6 * points.length);
  const slope = new Float64Array(count);
  points.forEach((along, g) => {
    const sample = sampleReference(reference, xiInSpan(extent, along), point);
    const { speed, weight, weightRate } = sample;
    lengths[g] = weights[g] * (to - from) * speed;
    lagrange(basis.nodes, along, undefined, slope).forEach((value, i) => {
      const ratio = denominators[i] / weight;
      values[g * count + i] = ratio * value;
      slopes[g * count + i] = (ratio * (slope[i] / (to - from) - (value * weightRate) / weight)) / speed;
    });
    stiffness.set(stiffnessAt(reference, sample), 6 * g);
  });
  return { lengths, values, slopes, stiffness };
}

function stiffnessAt(reference: ReferenceGeometry, { alignment }: ReferencePoint): number[] {
  const { law, theory } = reference.member;
  const stiffness = ALL_STRAINS.map((k) => turnedValue(law.stiffness, k, alignment));
  stiffness[STRAIN.stretch] /= restRatio(reference);
  return theory === 'timoshenko' ? stiffness : stiffness.fill(Infinity, STRAIN.shearY, STRAIN.torsion);
}

function inertiaAt({ member, patch }: ReferenceGeometry, { alignment }: ReferencePoint): number[] {
  const inertia = inertiaPerLength(member, patch);
  return [3, 4, 5].map((k) => (member.cable ? 0 : turnedValue(inertia, k, alignment)));
}

/** The rational shape functions Rᵢ = ℓᵢ·W(ξᵢ)/W at a fraction of a span. */
export function shapesAt({ basis, denominators }: Extent, along: number): Float64Array {
  const values = lagrange(basis.nodes, along);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] *= denominators[i];
  for (let i = 0; i < values.length; i++) values[i] /= sum;
  return values;
}

/** ∫ Rᵢ·f ds for each node, where `sample` gives the `width` components of f at a patch's ξ. */
export function integrateShapes(
  extent: Extent,
  width: number,
  sample: (xi: number, out: Float64Array) => void,
): Float64Array {
  const { degree } = extent.basis;
  const { points, weights } = gauss(degree + 3);
  const [point, density] = [new Float64Array(POINT.size), new Float64Array(width)];
  const sums = new Float64Array(width * (degree + 1));
  points.forEach((along, g) => {
    const xi = xiInSpan(extent, along);
    sampleCurve(extent.reference.patch, xi, point, 0);
    sample(xi, density);
    const length = weights[g] * (extent.to - extent.from) * point[POINT.speed];
    const shapes = shapesAt(extent, along);
    for (let i = 0; i <= degree; i++)
      for (let c = 0; c < width; c++) sums[width * i + c] += length * shapes[i] * density[c];
  });
  return sums;
}

/** Fills a `SECTION` record for each Gauss point from a `NODE` record for each node. */
export function interpolateSections(span: Span, nodes: Float64Array, sections: Float64Array): void {
  const { basis, values, slopes } = span;
  const count = basis.degree + 1;
  for (let g = 0; g < basis.degree; g++) {
    const at = SECTION.size * g;
    const row = g * count;
    for (let c = 0; c < NODE.size; c++) {
      // Measured from the first node, so that a short span keeps its digits.
      const first = nodes[c];
      let value = first;
      let slope = 0;
      for (let i = 1; i < count; i++) {
        const change = nodes[NODE.size * i + c] - first;
        value += values[row + i] * change;
        slope += slopes[row + i] * change;
      }
      sections[at + c] = c < NODE.directors ? slope : value;
      if (c >= NODE.directors) sections[at + SECTION.rates - NODE.directors + c] = slope;
    }
  }
}
