import { weightOfNow } from '../../fem/time-step';
import { distance, dot, vectorAt } from '../../nurbs/vector';
import { readMiddle, type Records } from './deformation';
import { IDENTITY, type SpanElement, type SpanError, type SpanTheory } from './element';
import { layoutOf, type SpanLayout } from './layout';
import { SPAN_TURN } from './refine';
import { addGeometricStiffness, rodForces, rodGradient, rodStrains } from './rod-strains';
import { NODE, type Span } from './span';

/** A patch this much shorter than its neighbours would swamp them in round-off. */
const VERY_SHORT = 1 / 300;

const isVeryShort = ({ reference }: Span): boolean => reference.patch.length < VERY_SHORT * reference.reach;

/** How much of a buckling wave one span may hold, in radians. */
const BUCKLING_PHASE = 2.5;

export function exactRodLayout(span: Span): SpanLayout {
  const { member, planeNormal } = span.reference;
  return layoutOf(isVeryShort(span) ? 'timoshenko' : member.theory, span.basis.degree, planeNormal);
}

/** The geometrically exact rod. */
export const exactRod: SpanTheory = {
  measure: rodStrains,

  setResidual(element, before, work): void {
    readMiddle(element.span, before, work.change, work.now);
    rodForces(element, work);
  },

  setStiffness({ span, layout, stiffness }, step): void {
    const now = weightOfNow(step);
    for (const row of layout.rows) stiffness[row] = now * workingStiffness(span, row);
  },

  setExcess({ span, layout, strains, before, forces, stiffness, excess }, step): void {
    const now = weightOfNow(step);
    const earlier = step ? before.strains : strains;
    for (const row of layout.rows) {
      // A strain without compliance is held at the end of the step, so that no error is handed on.
      const past = span.stiffness[row] === Infinity ? 0 : (1 - now) * earlier[row] - forces[row] / span.stiffness[row];
      excess[row] = stiffness[row] * (strains[row] + past / now);
    }
  },

  setGradient: rodGradient,

  addGeometric(element, work, share, stabilisation): void {
    addGeometricStiffness(element, work, share);
    if (stabilisation === 0) return;
    element.span.shares.forEach((length, i) => work.addBlock(6 * i + 3, 6 * i + 3, IDENTITY, stabilisation * length));
  },

  strainEnergy: (element) => 0.5 * integrateSquares(element, (row) => element.strains[row]),

  dampingWork: (element, { damping, duration }) =>
    (damping.stiffness / duration) *
    integrateSquares(element, (row) => element.strains[row] - element.before.strains[row]),

  error: measureRod,
};

function integrateSquares({ span, layout }: SpanElement, strainOf: (row: number) => number): number {
  const { stiffness, lengths } = span;
  let sum = 0;
  for (const row of layout.rows) {
    if (stiffness[row] < Infinity) sum += lengths[Math.floor(row / 6)] * stiffness[row] * strainOf(row) ** 2;
  }
  return sum;
}

/** What the tangent takes a row's stiffness to be. Only the speed of convergence depends on it. */
function workingStiffness(span: Span, row: number): number {
  const { stiffness, reference, length } = span;
  const component = row % 6;
  const isShear = component === 1 || component === 2;
  // Shear along y goes with bending about z, and shear along z with bending about y.
  const bending = stiffness[row - component + (component === 1 ? 5 : 4)];
  if (isVeryShort(span)) {
    const limit = isShear
      ? (1e9 * bending * reference.patch.length) / reference.reach ** 3
      : (1e4 * stiffness[row] * reference.patch.length) / reference.reach;
    return Math.min(stiffness[row], limit);
  }
  // Beside a multiplier any stiffness is exact. It lets the inner nodes be eliminated first, without pivoting.
  return stiffness[row] === Infinity ? (100 * bending) / length ** 2 : stiffness[row];
}

/** The forces at a span's ends come from equilibrium. Those inside, carried out to the ends, differ by the error. */
function measureRod(element: SpanElement, now: Records): SpanError {
  const { span, forces, residual, layout } = element;
  const { degree, toStart } = span.basis;
  let energy = 0;
  for (const row of layout.rows) energy += (span.lengths[Math.floor(row / 6)] * forces[row] ** 2) / span.stiffness[row];
  let error = 0;
  for (const node of [0, degree]) {
    for (let k = 0; k < 6; k++) {
      const director = vectorAt(now.nodes, NODE.size * node + NODE.directors + 3 * (k % 3));
      let jump = (node === 0 ? -1 : 1) * dot(director, vectorAt(residual, 6 * node + (k < 3 ? 0 : 3)));
      for (let g = 0; g < degree; g++) jump -= toStart[node === 0 ? g : degree - 1 - g] * forces[6 * g + k];
      // The error is mostly the next Legendre polynomial, whose mean square is 1/(2n + 1) of its square at the ends.
      if (layout.rows.includes(k)) error += (span.length * jump ** 2) / (span.stiffness[k] * 2 * (2 * degree + 1));
    }
  }
  let turn = 0;
  for (let at = NODE.directors; at < NODE.size * degree; at += NODE.size) {
    const moved = (d: number): number => distance(vectorAt(now.nodes, at + d), vectorAt(now.nodes, at + NODE.size + d));
    turn += Math.hypot(moved(0), moved(3), moved(6)) / Math.SQRT2;
  }
  return { energy, error, turn: Math.max(turn, (bucklingPhase(element) * SPAN_TURN) / BUCKLING_PHASE) };
}

/**
 * How much of a buckling wave a span's forces would fit into it, in radians: k² = P/EI + M²/(EI·GJ). A straight strut
 * has no error to show, yet its stability is judged on the same spans.
 */
function bucklingPhase({ span, forces }: SpanElement): number {
  const [, , , GJ, EIy, EIz] = span.stiffness;
  const isPlane = span.reference.planeNormal !== undefined;
  let most = 0;
  for (let at = 0; at < forces.length; at += 6) {
    const sideways = isPlane ? 0 : (forces[at + 4] ** 2 / EIz + forces[at + 5] ** 2 / EIy) / GJ;
    most = Math.max(most, sideways - forces[at] / (isPlane ? EIz : Math.min(EIy, EIz)));
  }
  return span.length * Math.sqrt(most);
}
