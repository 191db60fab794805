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
  const groups = groupsOf(freedoms, rows);
  const groupOf = new Map(groups.flatMap((group) => group.freedoms.map((freedom) => [freedom, group])));
  // Each freedom lends its number to the coordinate that took its place. A Lagrange row's coordinate is no unknown.
  const unknownOf = new Int32Array(freedoms.count).fill(-1);
  const isFixed = new Uint8Array(freedoms.count);
  for (const { freedoms: own, owners, rows: indices } of groups) {
    owners.forEach((owner, j) => (isFixed[own[j]] = Number(owner >= 0 && rows[indices[owner]].stiffness === Infinity)));
  }
  const positions = new Float64Array(3 * freedoms.count);
  let size = 0;
  freedoms.forEach((freedom, point) => {
    if (isFixed[freedom]) return;
    for (let c = 0; c < 3; c++) positions[3 * size + c] = point[c];
    unknownOf[freedom] = size++;
  });
  const count = size;
  const prescribed = Int32Array.from(rows, ({ isPrescribed }) => (isPrescribed ? size++ : -1));
  const transformation = new Transformation(count, size, positions.subarray(0, 3 * count));
  transformation.reserve(freedoms.count + rows.length, size + rows.length);

  const add = (unknown: number, coefficient: number): void => {
    if (unknown >= 0 && coefficient !== 0) transformation.addUnknown(unknown, coefficient);
  };
  // A row's coordinate is its prescribed value plus its gap. The values come first, so that they cancel in a sum before
  // a stiff penalty's tiny gaps are added.
  const addCoordinates = (group: Group, shares: ArrayLike<number>): void => {
    group.owners.forEach((owner, j) => owner >= 0 && add(prescribed[group.rows[owner]], shares[j]));
    group.freedoms.forEach((freedom, j) => add(unknownOf[freedom], shares[j]));
  };
  const addFreedom = (freedom: number, factor: number): void => {
    const group = groupOf.get(freedom);
    const i = group?.freedoms.indexOf(freedom) ?? -1;
    if (!group) add(unknownOf[freedom], factor);
    else
      addCoordinates(
        group,
        group.columns.map((column) => (Math.abs(column[i]) > NEGLIGIBLE ? factor * column[i] : 0)),
      );
    freedoms.relative.get(freedom)?.terms.forEach(([other, coefficient]) => addFreedom(other, factor * coefficient));
  };
  for (let freedom = 0; freedom < freedoms.count; freedom++) {
    if (freedoms.isUsed(freedom)) addFreedom(freedom, 1);
    transformation.endFreedom();
  }

  const gapWriters: (() => void)[] = [];
  const dependent: number[] = [];
  for (const group of groups) {
    group.owners.forEach(
      (owner, j) => owner >= 0 && (gapWriters[group.rows[owner]] = () => add(unknownOf[group.freedoms[j]], 1)),
    );
    for (const { row: local, coefficients } of group.dependent) {
      const row = group.rows[local];
      dependent.push(row);
      gapWriters[row] = () => {
        add(prescribed[row], -1);
        addCoordinates(group, coefficients);
      };
    }
  }
  const gaps = new Int32Array(rows.length).fill(-1);
  const isExact = (row: number): boolean => rows[row].stiffness === Infinity;
  for (const row of [...[...rows.keys()].filter((one) => !isExact(one)), ...dependent.filter(isExact)]) {
    gapWriters[row]();
    gaps[row] = transformation.endFreedom();
  }
  return { transformation, prescribed, gaps, dependent };
}

function groupsOf(freedoms: Freedoms, rows: readonly LinearRow[]): Group[] {
  const sums = rows.map((row) => termsOf(freedoms, row));
  const sets = new Partition(freedoms.count);
  for (const terms of sums) for (const [freedom] of terms) sets.join(terms[0][0], freedom);
  const stiffnessOf = (freedom: number): number => freedoms.relative.get(freedom)?.stiffness ?? 0;
  const sharing = groupBy(rows.keys(), (row) => (sums[row].length > 0 ? sets.find(sums[row][0][0]) : -1));
  return [...sharing.values()].map((indices) => {
    // Those with a stiffness of their own come first, so that as many of them as can stay coordinates.
    const own = [...new Set(indices.flatMap((row) => sums[row].map(([freedom]) => freedom)))].sort(
      (a, b) => Math.sign(stiffnessOf(b)) - Math.sign(stiffnessOf(a)) || a - b,
    );
    const local = indices.map((row): LocalRow => ({
      terms: sums[row].map(([freedom, coefficient]) => [own.indexOf(freedom), coefficient]),
      stiffness: rows[row].stiffness,
    }));
    return {
      freedoms: own,
      rows: indices,
      ...chooseCoordinates(own.length, local, own.map(stiffnessOf).filter(Boolean)),
    };
  });
}

/** A row on the freedoms' own unknowns. What two of its nodes are both measured from cancels. */
function termsOf(freedoms: Freedoms, { freedoms: list, gradient }: LinearRow): Term[] {
  const terms: Term[] = [];
  const add = (freedom: number, coefficient: number): void => {
    if (coefficient === 0 || !freedoms.isUsed(freedom)) return;
    const known = terms.find(([other]) => other === freedom);
    if (known) known[1] += coefficient;
    else terms.push([freedom, coefficient]);
    freedoms.relative.get(freedom)?.terms.forEach(([other, share]) => add(other, share * coefficient));
  };
  list.forEach((freedom, i) => add(freedom, gradient[i]));
  return terms.filter(([, coefficient]) => Math.abs(coefficient) > NEGLIGIBLE);
}
