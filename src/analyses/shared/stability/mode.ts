import { MOST_POINTS, strainsUnder } from '../../../elements/rod/collocation';
import { basisWith, startingBases } from '../../../elements/rod/resolution';
import { strainCount, strainRows, type Rod } from '../../../elements/rod/rod';
import { createRodMemory, rodsFor } from '../../../elements/rod/rods';
import { SAMPLE } from '../../../elements/rod/sample';
import { addElementProduct, unknownCount } from '../../../fem/block';
import { backward, forward } from '../../../linalg/packed';
import { dotProduct } from '../../../linalg/vector';
import { lagrange } from '../../../nurbs/lagrange';
import { BERNOULLI_STRAINS, SWAPPED_STRAIN } from '../../../sections/law';
import type { Field } from '../../../structure/field';
import type { Member } from '../../../structure/frame';
import { discreteOn, innerStart } from '../linear/discrete';
import { modeShapeOf } from '../linear/mode-shape';
import type { Buckling } from './lowest';
import type { StabilitySystem } from './system';

/** A member takes part in a mode if it has this share of what the leading one has. */
const TAKING_PART = 0.2;

/** The members whose forces drive a mode, by their work −xᵀGx, with the one that does most first. */
export function drivingMembers(system: StabilitySystem, { vector, G }: Buckling): Member[] {
  const { frame, unknowns } = system;
  const work = new Float64Array(frame.members.length);
  const [motion, force] = unknowns.scratch;
  frame.patches.forEach(({ member }, p) => {
    const count = unknownCount(system.block, p);
    unknowns.gather(system.block, p, vector, motion);
    addElementProduct(G.matrix[0], p, -1, motion, force.fill(0, 0, count));
    for (let i = 0; i < count; i++) work[member] += motion[i] * force[i];
  });
  const most = work.reduce((largest, value) => Math.max(largest, value), -Infinity);
  // Of members that do the same work, round-off must not choose the first.
  const rank = (m: number): number => Math.round((100 * work[m]) / Math.abs(most));
  return [...work.keys()]
    .filter((m) => work[m] >= Math.min(most, TAKING_PART * most))
    .sort((a, b) => rank(b) - rank(a))
    .map((m) => frame.members[m]);
}

/** Each member's share of a mode's strain energy in stretch, torsion, and bending about y and z: four numbers each. */
export function modeEnergies(system: StabilitySystem, { vector, G, factor }: Buckling): Float64Array {
  const { frame, unknowns } = system;
  const energies = new Float64Array(4 * frame.members.length);
  const total = factor * dotProduct(vector, unknowns.multiply(G.matrix, vector, undefined, -1));
  const strains = new Float64Array(6 * MOST_POINTS);
  frame.patches.forEach(({ member }, p) => {
    const { samples, basis, theory } = strainsOn(system, vector, p, strains);
    for (let g = 0; g < basis.order; g++) {
      // In a plane frame the rod bends about the normal, whichever section axis that is.
      const isSwapped = samples[g * SAMPLE.size + SAMPLE.alignment] < 0.5;
      theory.strains.forEach((strain, row) => {
        const share = BERNOULLI_STRAINS.indexOf(isSwapped ? SWAPPED_STRAIN[strain] : strain);
        if (share >= 0) energies[4 * member + share] += strains[g * theory.fields + row] ** 2 / total;
      });
    }
  });
  return energies;
}

function strainsOn(system: StabilitySystem, vector: Float64Array, p: number, out: Float64Array): Rod {
  const [local] = system.unknowns.scratch;
  const collocation = system.collocationOf(p);
  system.unknowns.gather(system.block, p, vector, local);
  strainsUnder(collocation, local, out);
  return collocation.rod;
}

/** A mode as a shape to draw. Few runs look at it, so it is made when it is first asked for. */
export function modeField(system: StabilitySystem, { vector }: Buckling): Field {
  let made: Field | undefined;
  const field = (): Field => (made ??= fitSplines(system, vector));
  return {
    motion: (patch, xi, out) => field().motion(patch, xi, out),
    forces: (patch, xi, out) => field().forces(patch, xi, out),
    endForces: (patch, out) => field().endForces(patch, out),
    nodeMotion: (node, out) => field().nodeMotion(node, out),
    deformed: (patch, scale) => field().deformed(patch, scale),
  };
}

/** The spline rods that have the mode's joint motions, and come nearest to its strains. */
function fitSplines(system: StabilitySystem, vector: Float64Array): Field {
  const { frame, unknowns } = system;
  const bases = startingBases(frame, 1e-2).map(({ size }, p) =>
    basisWith(frame.patches[p], Math.max(size, Math.min(12, system.pointsOn(p) + 2))),
  );
  const rods = rodsFor(frame, bases, createRodMemory());
  const discrete = discreteOn(frame, system.joints, rods);
  const x = new Float64Array(discrete.system.size);
  x.set(vector.subarray(0, unknowns.transformation.size));
  const [local, work] = discrete.system.scratch;
  const strains = new Float64Array(6 * MOST_POINTS);
  rods.rods.forEach((rod, p) => {
    const { size, inner } = rod.layout;
    const wanted = resample(strainsOn(system, vector, p, strains), strains, rod);
    const rows = strainRows(rod);
    work.fill(0);
    wanted.forEach((strain, k) => {
      for (let i = 0; i < size; i++) work[i] += strain * rows[k * size + i];
    });
    const factor = rod.factor();
    forward(factor, 0, size, inner, work);
    discrete.system.gather(discrete.block, p, x, local);
    work.set(local.subarray(inner, size), inner);
    backward(factor, 0, size, inner, work);
    x.set(work.subarray(0, inner), innerStart(discrete, p));
  });
  return modeShapeOf(discrete, x);
}

/** Scaled strains at the Gauss points of another rod on the same patch. */
function resample(from: Rod, strains: Float64Array, to: Rod): Float64Array {
  const { fields } = from.theory;
  const rootLengths = ({ basis, samples }: Rod): Float64Array =>
    basis.points.map((_, g) => samples[g * SAMPLE.size + SAMPLE.rootLength]);
  const [before, after] = [rootLengths(from), rootLengths(to)];
  const out = new Float64Array(strainCount(to));
  to.basis.points.forEach((xi, g) =>
    lagrange(from.basis.points, xi).forEach((weight, j) => {
      for (let k = 0; k < fields; k++) out[g * fields + k] += (weight * strains[j * fields + k] * after[g]) / before[j];
    }),
  );
  return out;
}
