import { jointConstraint } from '../../../elements/joint/constraints';
import { addedBlocks, type Framework } from '../../../elements/registry';
import { assemble, orderUnknowns } from '../../../fem/assembly';
import { connectivityOf, elementMatrix, innerCount, zeroMatrix } from '../../../fem/block';
import type { Constraint } from '../../../fem/constraint';
import { freedomsOf, motionFreedoms, rigidTerms } from '../../../fem/freedoms';
import { stiffnessOf } from '../../../fem/system';
import { identityOn } from '../../../fem/transformation';
import { eliminate, packedIndex } from '../../../linalg/packed';
import { SparseFactor } from '../../../linalg/sparse';
import { addTo, dotProduct } from '../../../linalg/vector';
import { GLOBAL_AXES, scale, subtract, vectorAt, type Vec3 } from '../../../nurbs/vector';
import { GROUND, pointOfNode } from '../../../structure/frame';
import { planeKeeps } from '../../../structure/plane';
import { findParts, type NullMode, type Parts, type RigidPart } from '../../../structure/rigid-parts';

/** A motion that strains nothing: each part's translation at its centre, and its rotation. */
export interface FreeMotion {
  parts: Parts;
  motions: { translation: Vec3; rotation: Vec3 }[];
}

/** A constraint on the parts' unknowns: six each, with rotations times the part's lever so that all are lengths. */
type Row = { unknown: number; coefficient: number }[];

/** The constraints of a frame whose members are taken as rigid. Their rank does not depend on any stiffness. */
export interface Kinematics {
  parts: Parts;
  levers: number[];
  /** In groups that share their unknowns. */
  rows: Row[][];
  /** The relative motions that the constraints leave free. */
  released(): Row[];
}

/** Below this share of a motion, what its constraints are violated by is taken as round-off. */
const RANK_TOLERANCE = 3e-7;

/** A constraint within this many radians of square to a harmless motion is square to it, but for careless drawing. */
const NO_GRIP = 1e-3;

export function kinematicsOf(framework: Framework): Kinematics {
  const { frame } = framework;
  const parts = findParts(frame);
  const typical = frame.members.reduce((sum, { length }) => sum + length, 0) / frame.members.length;
  const levers = parts.parts.map(({ reach }) => reach || typical);
  const partOf = (freedom: number): number => parts.partOf[Math.floor(freedom / 6)] ?? GROUND;
  /** A row on the freedoms of nodes, as one on the unknowns of their parts. One on rotations alone is made a length. */
  const onParts = (freedoms: readonly number[], gradient: readonly number[]): Row => {
    const moving = [...new Set(freedoms.map(partOf))].filter((index) => index !== GROUND);
    const isTurn = freedoms.every((freedom, i) => freedom % 6 >= 3 || gradient[i] === 0);
    const size = isTurn ? Math.min(...moving.map((index) => levers[index])) : 1;
    const row = moving.flatMap((index) => motionFreedoms(index).map((unknown) => ({ unknown, coefficient: 0 })));
    freedoms.forEach((freedom, i) => {
      const index = partOf(freedom);
      if (index === GROUND || gradient[i] === 0) return;
      const arm = subtract(pointOfNode(frame, Math.floor(freedom / 6)), parts.parts[index].centre);
      for (const [c, share] of rigidTerms(0, arm, freedom % 6)) {
        row[6 * moving.indexOf(index) + c].coefficient += (size * gradient[i] * share) / (c < 3 ? 1 : levers[index]);
      }
    });
    return row;
  };
  const rowsOf = ({ freedoms, rows }: Pick<Constraint, 'freedoms' | 'rows'>, held: boolean): Row[] =>
    rows.filter(({ stiffness }) => stiffness > 0 === held).map(({ gradient }) => onParts(freedoms, gradient));
  const constraints = parts.constraints.map((constraint) => jointConstraint(frame, constraint));
  const rows = [...constraints, ...strainedMotions(framework)].map((constraint) => rowsOf(constraint, true));
  let released: Row[] | undefined;
  for (let unknown = 0; unknown < 6 * levers.length; unknown++) {
    if (!planeKeeps(unknown % 6, frame.planeNormal)) rows.push([[{ unknown, coefficient: 1 }]]);
  }
  return {
    parts,
    levers,
    rows: rows.filter((group) => group[0]?.length > 0),
    released: () => (released ??= constraints.flatMap((constraint) => rowsOf(constraint, false))),
  };
}

/** What the registry's elements resist: each row of an element's stiffness, as a unit vector. */
function strainedMotions(framework: Framework): Pick<Constraint, 'freedoms' | 'rows'>[] {
  return stiffnessOf(addedBlocks(framework, freedomsOf(framework.frame))).flatMap((part) =>
    Array.from(part.offsets, (at, e) => {
      const { block, values } = part;
      const freedoms = [...block.freedoms.subarray(block.starts[e], block.starts[e + 1] - part.omitted)];
      const inner = innerCount(block, e);
      eliminate(elementMatrix(part, e), inner + freedoms.length, inner);
      const rows = freedoms.map((_, i) => {
        const row = freedoms.map((_, j) => values[at + packedIndex(inner + i, inner + j)]);
        const stiffness = Math.hypot(...row);
        return { gradient: row.map((value) => value / stiffness), stiffness };
      });
      return { freedoms, rows };
    }),
  );
}

/**
 * One null mode for each independent motion that moves no member. Only nodes without patches and the spins of the bars
 * that `maySpin` can make up such a motion, so the rank is tested on those alone.
 */
export function findNullModes(
  kinematics: Kinematics,
  maySpin: (part: RigidPart, index: number) => boolean,
): NullMode[] {
  const candidates: NullMode[] = [];
  const crooked = kinematics.parts.parts.filter(({ axis, stray }) => axis && stray > 0);
  const firsts = kinematics.parts.parts.map((rigid, index) => {
    const { node, patches, axis } = rigid;
    const first = candidates.length;
    if (axis && maySpin(rigid, index)) candidates.push({ node, part: 3, axis, rigid, crooked });
    else if (patches.length > 0) return undefined;
    else
      for (const part of [0, 3] as const)
        for (const axis of GLOBAL_AXES) candidates.push({ node, part, axis, rigid, crooked });
    return first;
  });
  if (candidates.length === 0) return [];
  const reduced = kinematics.rows.map((group) => group.map((row) => onCandidates(kinematics, firsts, row)));
  const terms = reduced.flat(2);
  const grip = new Float64Array(candidates.length);
  for (const { unknown, coefficient } of terms) grip[unknown] += coefficient * coefficient;
  for (const term of terms) if (grip[term.unknown] < NO_GRIP ** 2) term.coefficient = 0;
  const factor = normalMatrix(candidates.length, reduced);
  const { nullPivots } = factor.factorise({ nullPivot: NO_GRIP ** 2 });
  factor.dispose();
  return nullPivots.map((candidate) => candidates[candidate]);
}

/** A row as direction cosines on the candidates for a null mode. `firsts` has each part's first candidate. */
function onCandidates({ parts, levers }: Kinematics, firsts: (number | undefined)[], row: Row): Row {
  // A spin moves the bar's own joints by no more than the tolerance, which is no restraint.
  const isTranslation = row.some(({ unknown, coefficient }) => unknown % 6 < 3 && coefficient !== 0);
  const sums = new Map<number, number>();
  let squares = 0;
  for (const { unknown, coefficient } of row) {
    const index = Math.floor(unknown / 6);
    const [first, { axis }, c] = [firsts[index], parts.parts[index], unknown % 6];
    const value = c < 3 ? coefficient : isTranslation ? 0 : coefficient * levers[index];
    squares += value * value;
    if (first === undefined) continue;
    const candidate = axis ? first : first + c;
    sums.set(candidate, (sums.get(candidate) ?? 0) + value * (!axis ? 1 : c < 3 ? 0 : axis[c - 3]));
  }
  return [...sums].map(([unknown, sum]) => ({ unknown, coefficient: sum / Math.sqrt(squares) }));
}

function withNullModes({ parts, rows }: Kinematics, nullModes: NullMode[]): Row[][] {
  const nullModeRows = nullModes.map(({ node, part, axis }): Row[] => [
    axis.map((coefficient, c) => ({ unknown: 6 * parts.partOf[node] + part + c, coefficient })),
  ]);
  return [...rows, ...nullModeRows];
}

/** How many independent motions strain nothing: the negative eigenvalues of CᵀC − tolerance². */
export function countFreeMotions(kinematics: Kinematics, nullModes: NullMode[]): number {
  const size = 6 * kinematics.levers.length;
  if (!findFreeMotion(kinematics, nullModes)) return 0;
  const factor = normalMatrix(size, withNullModes(kinematics, nullModes), -(RANK_TOLERANCE ** 2));
  const { negative, nullPivots } = factor.factorise();
  factor.dispose();
  return negative + nullPivots.length;
}

const [LEAST_STEPS, MOST_STEPS] = [6, 40];
/**
 * A truss of thousands of panels bends as a whole with next to no strain in any bar, and so passes the rank test. But
 * its hinges hardly turn either. In a mechanism, the violation is below this part of what the hinges and sliders give.
 */
const PLAY = 1e-4;
/** A violation that is round-off alone, as in the rigid motion of a frame that nothing holds. */
const EXACT = 1e-12;

const valueOf = (row: Row, x: Float64Array): number =>
  row.reduce((sum, { unknown, coefficient }) => sum + coefficient * x[unknown], 0);

const normOf = (rows: Row[], x: Float64Array): number =>
  Math.sqrt(rows.reduce((sum, row) => sum + valueOf(row, x) ** 2, 0));

/** A motion that the constraints and null-mode restraints leave free, if there is one: by inverse iteration on CᵀC. */
export function findFreeMotion(kinematics: Kinematics, nullModes: NullMode[]): FreeMotion | undefined {
  const { parts, levers } = kinematics;
  const size = 6 * levers.length;
  if (size === 0) return undefined;
  const held = withNullModes(kinematics, nullModes);
  const factor = normalMatrix(size, held, RANK_TOLERANCE ** 2 / 4);
  const { nullPivots } = factor.factorise();
  // Downward above all, since that is the motion which a user will expect to see.
  const x = Float64Array.from({ length: size }, (_, i) => (i % 6 === 2 ? -1 : 0) + 0.02 * Math.sin(1 + i * i));
  const rows = held.flat();
  let isFree = false;
  for (let step = 1; step <= MOST_STEPS && !isFree; step++) {
    // Taking out what the rows' own values account for leaves no round-off from CᵀC in the motion.
    const correction = new Float64Array(size);
    for (const row of rows) {
      const gap = valueOf(row, x);
      for (const { unknown, coefficient } of row) correction[unknown] += coefficient * gap;
    }
    factor.solve(correction);
    addTo(x, -1, correction);
    const length = Math.sqrt(dotProduct(x, x));
    if (length === 0) break;
    for (let i = 0; i < size; i++) x[i] /= length;
    if (step < LEAST_STEPS) continue;
    const violation = normOf(rows, x);
    if (violation > RANK_TOLERANCE && nullPivots.length === 0) break;
    isFree = violation < Math.max(EXACT, PLAY * normOf(kinematics.released(), x)) || nullPivots.length > 0;
  }
  factor.dispose();
  if (!isFree) return undefined;
  const motions = levers.map((lever, i) => ({
    translation: vectorAt(x, 6 * i),
    rotation: scale(vectorAt(x, 6 * i + 3), 1 / lever),
  }));
  return { parts, motions };
}

/** Whether anything at all holds a part. */
export function heldParts({ rows }: Kinematics): (index: number) => boolean {
  const held = new Set(rows.flatMap(([row]) => row.map(({ unknown }) => Math.floor(unknown / 6))));
  return (index) => held.has(index);
}

/** CᵀC + shift·I, with an element for each group of rows and then one for each unknown. */
function normalMatrix(size: number, groups: Row[][], shift = 0): SparseFactor {
  const products = zeroMatrix(connectivityOf(groups.map(([row]) => row.map(({ unknown }) => unknown))));
  groups.forEach((group, e) => {
    for (const row of group) {
      for (let i = 0, at = products.offsets[e]; i < row.length; i++) {
        for (let j = 0; j <= i; j++) products.values[at++] += row[i].coefficient * row[j].coefficient;
      }
    }
  });
  const diagonal = zeroMatrix(connectivityOf(Array.from({ length: size }, (_, unknown) => [unknown])));
  diagonal.values.fill(shift);
  const identity = identityOn(size);
  const ordering = orderUnknowns(identity, [products.block, diagonal.block]);
  return assemble(identity, [products, diagonal], ordering, new SparseFactor(ordering.plan));
}
