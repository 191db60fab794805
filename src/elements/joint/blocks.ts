import { connectivityOf, type ElementBlock } from '../../fem/block';
import type { Freedoms } from '../../fem/freedoms';
import { restPose } from '../../fem/pose';
import { packedIndex } from '../../linalg/packed';
import { dot, vectorAt } from '../../nurbs/vector';
import { lessEndForces } from '../../structure/field';
import { GROUND, type Frame } from '../../structure/frame';
import type { NullMode } from '../../structure/rigid-parts';
import { jointConstraint, nodeConstraintsOf } from './constraints';

/** The geometric stiffness of the joints and releases: their forces work on the second-order part of their gaps. */
export function curvatureBlock(frame: Frame): ElementBlock {
  const between = nodeConstraintsOf(frame).filter(({ to }) => to !== GROUND);
  // An exact ball joint neither slips nor passes a moment.
  const curved = between.filter(({ stiffness }) => stiffness.some((k, row) => k !== (row < 3 ? Infinity : 0)));
  const constraints = curved.map((one) => jointConstraint(frame, one));
  return {
    ...connectivityOf(constraints.map(({ freedoms }) => freedoms)),
    geometric({ values, offsets }, { field, nodeLoads }): void {
      const passed = lessEndForces(frame, field, nodeLoads);
      // A node's constraint comes after that of the node it hangs from, so going backwards gathers all that each passes.
      for (const { node, to } of [...between].reverse())
        for (let c = 0; c < 6; c++) passed[6 * to + c] += passed[6 * node + c];
      const pose = restPose(frame.vertexOf.length);
      curved.forEach(({ node, axes }, e) => {
        for (let row = 0; row < 6; row++) {
          const force = dot(axes[row % 3], vectorAt(passed, 6 * node + (row < 3 ? 0 : 3)));
          constraints[e].addCurvature!(row, pose, force, values, offsets[e]);
        }
      });
    },
  };
}

/** Under large motion a node at which no rod ends may be free. The tangent alone gets a faint spring to keep it still. */
export function looseNodeBlock(
  { patches, members, size, vertices }: Frame,
  freedoms: Freedoms,
  nullModes: NullMode[],
): ElementBlock {
  const constrained = new Set(nullModes.map(({ node }) => node));
  const loose = new Set(
    vertices.flatMap(({ nodes, constraints }) =>
      constraints.length > 0 || nodes.some((node) => constrained.has(node)) ? nodes : [],
    ),
  );
  let softest = Infinity;
  for (const { member, length, startNode, endNode } of patches) {
    softest = Math.min(softest, members[member].law.weakEI / length);
    if (!members[member].cable) [startNode, endNode].forEach((node) => loose.delete(node));
  }
  const faint = 1e-9 * softest;
  return {
    ...connectivityOf([...loose].map((node) => freedoms.allOf(node))),
    evaluate(_state, _setting, _residuals, tangent): void {
      tangent?.offsets.forEach((at) => {
        for (let c = 0; c < 6; c++) tangent.values[at + packedIndex(c, c)] = c < 3 ? faint / size ** 2 : faint;
      });
    },
  };
}
