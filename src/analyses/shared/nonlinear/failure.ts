import { drawnPosition } from '../../../elements/exact-rod/mesh';
import type { State } from '../../../fem/state';
import { BattenError, describePoint } from '../../../messages/problems';
import { add, norm, vectorAt } from '../../../nurbs/vector';
import type { Equations } from './equations';

/** An axial strain beyond any structural material but rubber. */
const HUGE_STRAIN = 0.2;
/** In radians. No step turns far enough to pass from here to a full turn unseen. */
const MOST_WINDING = 1.75 * Math.PI;

/**
 * The error for an iteration that would not converge. `reached` says how far the analysis came, `good` is the state
 * there if it is on this mesh, and the equations still hold the attempt that failed. `otherwise` is the cause to give when no other shows.
 */
export function noConvergence(
  equations: Equations,
  good: State | undefined,
  reached: string,
  otherwise: string,
): BattenError {
  const { spans, nodesOf, problem } = equations.mesh;
  const unbalanced = equations.unbalanced();
  let worst = { size: -1, span: 0, node: 0 };
  spans.forEach(({ length }, span) =>
    nodesOf[span].forEach((index, node) => {
      const size = norm(vectorAt(unbalanced, 6 * index)) + norm(vectorAt(unbalanced, 6 * index + 3)) / length;
      if (size > worst.size) worst = { size, span, node };
    }),
  );
  const { member } = spans[worst.span].reference;
  const at = add(drawnPosition(spans[worst.span], worst.node), problem.frame.origin);
  const place = `The largest residual is on "${member.label}" at ${describePoint(at)}.`;
  const cause = (good && likelyCause(equations, good)) ?? otherwise;
  return new BattenError('no-convergence', `${reached} ${place} ${cause}`, { at, members: [member.id] });
}

/** Refuses the state last evaluated if a spring is near a full turn, where its angle would start again from nothing. */
export function checkWinding(equations: Equations, where: () => string): void {
  const wound = equations.constraints.findGap((row, gap) => row >= 3 && Math.abs(gap) > MOST_WINDING);
  if (wound === undefined) return;
  const at = equations.placeOf(wound);
  const message =
    `At ${where()} a spring at ${describePoint(at)} is wound nearly a full turn, which is as far as one can be followed. ` +
    'Stiffen it, or free that rotation altogether.';
  throw new BattenError('no-convergence', message, { at });
}

/** The first member whose axial strain, from its force, passes a test. */
export function memberWithStrain(
  { mesh }: Equations,
  { forces }: State,
  test: (strain: number, isCable: boolean) => boolean,
): string | undefined {
  return mesh.spans.find(({ stiffness, reference }, s) =>
    test(forces[mesh.firstForce[s]] / stiffness[0], !!reference.member.cable),
  )?.reference.member.label;
}

function likelyCause(equations: Equations, state: State): string | undefined {
  const strained = memberWithStrain(equations, state, (strain) => Math.abs(strain) > HUGE_STRAIN);
  if (strained !== undefined) {
    return `"${strained}" has changed its length by more than a fifth: check the units of the loads, sections and materials.`;
  }
  const slack = memberWithStrain(equations, state, (strain, isCable) => isCable && strain <= 0);
  if (slack === undefined) return undefined;
  return `The cable "${slack}" is slack, which may have left a mechanism: give it more prestress, or add a restraint.`;
}
