import { elementMatrix, startsOf, type ElementBlock } from '../../fem/block';
import { addGram } from '../../linalg/packed';
import { dot, vectorAt } from '../../nurbs/vector';
import type { Field } from '../../structure/field';
import type { Frame, Patch } from '../../structure/frame';
import { POINT, samplePatch } from '../../structure/patch-point';
import type { PatchEnds } from './ends';
import { addRodGeometric } from './geometric';
import { addRodMass, inertiaOf } from './mass';
import { strainCount, strainRows, type Rod } from './rod';
import { SAMPLE } from './sample';
import { MOTION } from './theory';

/** The linear rods of a frame, one on each patch. `spinning` has the patches whose free spin is restrained. */
export function rodBlock(frame: Frame, ends: PatchEnds, rods: Rod[], spinning: ReadonlySet<number>): ElementBlock {
  const { patches, members } = frame;
  const last = new Map<Rod, number>();
  const twins = Int32Array.from(rods, (rod, p) => {
    const other = last.get(rod) ?? p;
    const [a, b] = [patches[p], patches[other]];
    const isAlike =
      members[a.member].law === members[b.member].law &&
      a.addedMass === b.addedMass &&
      spinning.has(p) === spinning.has(other);
    last.set(rod, isAlike ? other : p);
    return isAlike ? other : p;
  });
  const eachDistinct = (visit: (rod: Rod, p: number) => void): void =>
    rods.forEach((rod, p) => twins[p] === p && visit(rod, p));
  return {
    ...ends,
    innerStarts: startsOf(rods.length, (p) => rods[p].layout.inner),
    rigid: 6,
    twins,
    stiffness: (out) =>
      eachDistinct((rod, p) => {
        const rows = strainRows(rod);
        addGram(rows, rows, strainCount(rod), rod.layout.size, elementMatrix(out, p));
      }),
    mass: (out) =>
      eachDistinct((rod, p) => {
        const member = members[patches[p].member];
        const inertia = inertiaOf(member, patches[p], rod);
        if (member.isString) inertia[MOTION.aboutX] = 0;
        addRodMass(rod, inertia, spinning.has(p), elementMatrix(out, p));
      }),
    geometric: (out, { field }) =>
      rods.forEach((rod, p) => {
        const forces = sampleSectionForces(patches[p], p, rod, field, new Float64Array(6 * rod.basis.points.length));
        if (members[patches[p].member].isString)
          for (let at = 0; at < forces.length; at += 6) forces.fill(0, at + 1, at + 6);
        addRodGeometric(rod, forces, elementMatrix(out, p));
      }),
  };
}

/** Any field's N to Mz at each Gauss point of a rod on patch p, turned from the section axes to the rod's own. */
export function sampleSectionForces(patch: Patch, p: number, rod: Rod, field: Field, out: Float64Array): Float64Array {
  const [point, forces] = [new Float64Array(POINT.size), new Float64Array(6)];
  rod.basis.points.forEach((xi, g) => {
    field.forces(p, xi, forces);
    samplePatch(patch, xi, point);
    const y = vectorAt(rod.samples, g * SAMPLE.size + POINT.y);
    const [cos, sin] = [dot(y, vectorAt(point, POINT.y)), dot(y, vectorAt(point, POINT.z))];
    for (let at = 0; at < 6; at += 3) {
      out[6 * g + at] = forces[at];
      out[6 * g + at + 1] = cos * forces[at + 1] + sin * forces[at + 2];
      out[6 * g + at + 2] = cos * forces[at + 2] - sin * forces[at + 1];
    }
  });
  return out;
}
