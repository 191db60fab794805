import { GROUND, type Frame } from '../../../structure/frame';
import { cross, dot, subtract, vectorAt } from '../../../nurbs/vector';
import type { Field } from '../../../structure/field';
import type { Loading } from '../../../structure/loading';
import { nodeForces } from '../statics/balance';
import type { Freedoms } from '../linear/freedoms';
import type { Block } from '../linear/joint-matrix';
import { nodeBlock } from '../linear/matrices';

/**
 * A constraint's axes turn with its parent a, so to second order the gaps to the child b gain −θa × (ub − ua) and
 * −½ θa × θb. The force and the moment that the constraint passes on work on those.
 */
export function constraintBlocks(
  frame: Frame,
  freedoms: Freedoms,
  solved: { field: Field; loading: Loading },
): Block[] {
  const constraints = frame.vertices.flatMap((vertex) => vertex.constraints.filter(({ to }) => to !== GROUND));
  if (constraints.length === 0) return [];
  const { left } = nodeForces(frame, solved);
  // Children come after their parents, so going backwards gathers all that hangs from each constraint.
  return constraints.reverse().flatMap(({ node, to, stiffness }) => {
    const [force, moment] = [vectorAt(left, 6 * node), vectorAt(left, 6 * node + 3)];
    for (let c = 0; c < 6; c++) left[6 * to + c] += left[6 * node + c];
    // An exact ball joint neither slips nor passes a moment.
    if (stiffness.every((k, freedom) => k === (freedom < 3 ? Infinity : 0))) return [];
    const work = ([parent]: Float64Array[], [otherParent, child]: Float64Array[]): number => {
      const turn = vectorAt(parent, 3);
      const slip = subtract(vectorAt(child, 0), vectorAt(otherParent, 0));
      return -dot(force, cross(turn, slip)) - dot(moment, cross(turn, vectorAt(child, 3))) / 2;
    };
    return [nodeBlock(freedoms, [to, node], (a, b) => work(a, b) + work(b, a))];
  });
}
