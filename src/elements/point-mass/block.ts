import { connectivityOf, type BlockMatrix, type ElementBlock } from '../../fem/block';
import type { Freedoms } from '../../fem/freedoms';
import { addInertia, massFactor } from '../../fem/time-step';
import { packedIndex } from '../../linalg/packed';
import type { Frame } from '../../structure/frame';

export function pointMassBlock({ pointMasses }: Frame, freedoms: Freedoms): ElementBlock {
  const addMass = ({ values, offsets }: BlockMatrix, factor: number): void =>
    pointMasses.forEach(({ mass }, e) => {
      for (let c = 0; c < 3; c++) values[offsets[e] + packedIndex(c, c)] += factor * mass;
    });
  return {
    ...connectivityOf(pointMasses.map(({ node }) => [0, 1, 2].map((c) => freedoms.of(node, c)))),
    mass: (out) => addMass(out, 1),
    evaluate(_state, { step }, residuals, tangent): void {
      if (!step) return;
      pointMasses.forEach(({ node, mass }, e) => addInertia(step, node, mass, 1, residuals, 3 * e));
      if (tangent) addMass(tangent, massFactor(step));
    },
  };
}
