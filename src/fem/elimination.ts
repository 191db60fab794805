import { groupBy, Partition } from '../structure/network/partition';
import type { ConstraintRow } from './constraint';
import { chooseCoordinates, type Coordinates, type LocalRow } from './coordinates';
import type { Freedoms, Term } from './freedoms';
import { Transformation } from './transformation';

/** A linear equation on some freedoms: gradient·u − λ/stiffness = its prescribed value, or 0 if it has none. */
export interface LinearRow extends ConstraintRow {
  freedoms: readonly number[];
  isPrescribed: boolean;
}

/** Freedoms in terms of the unknowns that some rows leave. The lists are by row, with −1 for none. */
export interface Elimination {
  transformation: Transformation;
  /** The unknown that holds its prescribed value. The force that is left on that unknown is the row's multiplier. */
  prescribed: Int32Array;
  /** The freedom that is its gap. The rows of finite stiffness have the first new ones, in order. */
  gaps: Int32Array;
  /** The rows that follow from stiffer ones. A Lagrange row among them is not enforced, and has a gap too. */
  dependent: number[];
}

/** Rows that share freedoms, and the coordinates that take the place of those. */
interface Group extends Coordinates {
  freedoms: number[];
  rows: number[];
}

/** A coefficient this small is round-off, and would only fill the matrix. */
const NEGLIGIBLE = 1e-14;

/** The one handler of constraints. It takes their rows as coordinates, a few at a time: see `chooseCoordinates`. */
export function eliminateRows(freedoms: Freedoms, rows: readonly LinearRow[]): Elimination {
  // Each freedom lends its number to the coordinate that takes its place. That of a Lagrange row is no unknown.
  const isFixed = new Uint8Array(freedoms.count);
  const groups = groupsOf(freedoms, rows, isFixed);
  const groupOf = new Map<number, Group>();
  for (const group of groups) {
    group.freedoms.forEach((freedom, j) => {
      groupOf.set(freedom, group);
      if (group.owners[j] >= 0 && rows[group.rows[group.owners[j]]].stiffness === Infinity) isFixed[freedom] = 1;
    });
  }
  const unknownOf = new Int32Array(freedoms.count).fill(-1);
  const positions = new Float64Array(3 * freedoms.count);
  let size = 0;
  freedoms.forEach((freedom, point) => {
    if (isFixed[freedom]) return;
    for (let c = 0; c < 3; c++) positions[3 * size + c] = point[c];
    unknownOf[freedom] = size++;
  });
  const count = size;
  const prescribed = new Int32Array(rows.length).map((_, row) => (rows[row].isPrescribed ? size++ : -1));
  const transformation = new Transformation(count, size, positions.subarray(0, 3 * count));
  transformation.reserve(freedoms.count + rows.length, size + rows.length);

  const add = (unknown: number, coefficient: number): void => {
    if (unknown >= 0 && coefficient !== 0) transformation.addUnknown(unknown, coefficient);
  };
  // A row's coordinate is its prescribed value plus its gap. The values come first, so that they cancel in a sum before
  // a stiff penalty's tiny gaps are added.
  const addCoordinates = ({ owners, rows: indices, freedoms: own }: Group, shareOf: (j: number) => number): void => {
    for (let j = 0; j < own.length; j++) if (owners[j] >= 0) add(prescribed[indices[owners[j]]], shareOf(j));
    for (let j = 0; j < own.length; j++) add(unknownOf[own[j]], shareOf(j));
  };
  const addGrouped = (group: Group, i: number, factor: number): void =>
    addCoordinates(group, (j) => (Math.abs(group.columns[j][i]) > NEGLIGIBLE ? factor * group.columns[j][i] : 0));
  const addFreedom = (freedom: number, factor: number): void => {
    const group = groupOf.get(freedom);
    if (group) addGrouped(group, group.freedoms.indexOf(freedom), factor);
    else add(unknownOf[freedom], factor);
    const relative = freedoms.relative.get(freedom);
    if (relative) for (const [other, coefficient] of relative.terms) addFreedom(other, factor * coefficient);
  };
  for (let freedom = 0; freedom < freedoms.count; freedom++) {
    if (freedoms.isUsed(freedom)) addFreedom(freedom, 1);
    transformation.endFreedom();
  }

  const gapUnknowns = new Int32Array(rows.length);
  const dependent = new Map<number, [Group, Float64Array]>();
  for (const group of groups) {
    group.owners.forEach((owner, j) => owner >= 0 && (gapUnknowns[group.rows[owner]] = unknownOf[group.freedoms[j]]));
    for (const { row, coefficients } of group.dependent) dependent.set(group.rows[row], [group, coefficients]);
  }
  const gaps = new Int32Array(rows.length).fill(-1);
  const addGap = (row: number): void => {
    const sum = dependent.get(row);
    if (sum) add(prescribed[row], -1);
    if (sum) addCoordinates(sum[0], (j) => sum[1][j]);
    else add(gapUnknowns[row], 1);
    gaps[row] = transformation.endFreedom();
  };
  rows.forEach(({ stiffness }, row) => stiffness < Infinity && addGap(row));
  for (const row of dependent.keys()) if (gaps[row] < 0) addGap(row);
  return { transformation, prescribed, gaps, dependent: [...dependent.keys()] };
}

/** Most rows simply fix one freedom. Those are marked in `isFixed`, and need no group. */
function groupsOf(freedoms: Freedoms, rows: readonly LinearRow[], isFixed: Uint8Array): Group[] {
  const sums = new Map<number, Term[]>();
  rows.forEach((row, index) => {
    const terms = termsOf(freedoms, row);
    if (terms.length === 1 && row.stiffness === Infinity && !row.isPrescribed) isFixed[terms[0][0]] = 1;
    else sums.set(index, terms);
  });
  const sets = new Partition(sums.size > 0 ? freedoms.count : 0);
  for (const [row, all] of sums) {
    const terms = all.filter((term) => !isFixed[term[0]]);
    sums.set(row, terms);
    for (const term of terms) sets.join(terms[0][0], term[0]);
  }
  const stiffnessOf = (freedom: number): number => freedoms.relative.get(freedom)?.stiffness ?? 0;
  const sharing = groupBy(sums.keys(), (row) => (sums.get(row)!.length > 0 ? sets.find(sums.get(row)![0][0]) : -1));
  return [...sharing.values()].map((indices) => {
    const own: number[] = [];
    for (const row of indices) for (const term of sums.get(row)!) if (!own.includes(term[0])) own.push(term[0]);
    // Those with a stiffness of their own come first, so that as many of them as can stay coordinates.
    own.sort((a, b) => Math.sign(stiffnessOf(b)) - Math.sign(stiffnessOf(a)) || a - b);
    const local = indices.map((row): LocalRow => ({
      terms: sums.get(row)!.map((term) => [own.indexOf(term[0]), term[1]]),
      stiffness: rows[row].stiffness,
    }));
    const { columns, owners, dependent } = chooseCoordinates(own.length, local, own.map(stiffnessOf).filter(Boolean));
    return { freedoms: own, rows: indices, columns, owners, dependent };
  });
}

/** A row on the freedoms' own unknowns. What two of its nodes are both measured from cancels. */
function termsOf(freedoms: Freedoms, { freedoms: list, gradient }: LinearRow): Term[] {
  const terms: Term[] = [];
  for (let i = 0; i < list.length; i++) if (gradient[i] !== 0) addTerm(freedoms, list[i], gradient[i], terms);
  return terms.filter((term) => Math.abs(term[1]) > NEGLIGIBLE);
}

function addTerm(freedoms: Freedoms, freedom: number, coefficient: number, terms: Term[]): void {
  if (!freedoms.isUsed(freedom)) return;
  const known = terms.find((term) => term[0] === freedom);
  if (known) known[1] += coefficient;
  else terms.push([freedom, coefficient]);
  freedoms.relative
    .get(freedom)
    ?.terms.forEach(([other, share]) => addTerm(freedoms, other, share * coefficient, terms));
}
