/** A constraint on a few unknowns a: coefficients·a − λ/stiffness = value. Infinity makes λ a Lagrange multiplier. */
export interface LocalRow {
  /** Pairs of an unknown and its coefficient. */
  terms: [number, number][];
  stiffness: number;
}

/** New coordinates x for the unknowns, a = Σ xⱼ·columns[j], chosen so that the rows are themselves coordinates. */
export interface Coordinates {
  columns: Float64Array[];
  /** For each coordinate, the row whose left side it is, or −1 where it is free. */
  owners: number[];
  /** The rows that follow from stiffer ones, each with its coefficients on the coordinates. */
  dependent: { row: number; coefficients: Float64Array }[];
}

const INDEPENDENT = 1e-9;
/** A row that has to pass over its best pivot takes no other that is smaller than this. */
const WELL_SCALED = 0.1;

/**
 * Takes rows as coordinates, stiffest first, by Gauss-Jordan elimination. A Lagrange row then simply fixes its
 * coordinate, which eliminates its multiplier. A penalty stands alone on the diagonal, where even 1e18 swamps nothing.
 * For the same reason, the first unknowns stay coordinates where their `own` stiffness is greater than a row gives them.
 */
export function chooseCoordinates(size: number, rows: LocalRow[], own: readonly number[] = []): Coordinates {
  const columns = Array.from({ length: size }, (_, j) => new Float64Array(size).fill(1, j, j + 1));
  const owners = new Array<number>(size).fill(-1);
  const dependent: Coordinates['dependent'] = [];
  // Infinity − Infinity is NaN, which leaves equally exact rows in their order.
  const order = rows.map((_, row) => row).sort((a, b) => rows[b].stiffness - rows[a].stiffness || a - b);
  for (const row of order) {
    const coefficients = new Float64Array(size);
    for (const [i, factor] of rows[row].terms) for (let j = 0; j < size; j++) coefficients[j] += factor * columns[j][i];
    const pivot = choosePivot(
      coefficients,
      owners,
      (j) => j < own.length && rows[row].stiffness * coefficients[j] ** 2 < own[j],
    );
    if (pivot < 0) {
      dependent.push({ row, coefficients: coefficients.map((value) => (Math.abs(value) > INDEPENDENT ? value : 0)) });
      continue;
    }
    owners[pivot] = row;
    const taken = columns[pivot];
    for (let i = 0; i < size; i++) taken[i] /= coefficients[pivot];
    coefficients.forEach((share, j) => {
      if (share !== 0 && j !== pivot) for (let i = 0; i < size; i++) columns[j][i] -= share * taken[i];
    });
  }
  return { columns, owners, dependent };
}

/**
 * The last free coordinate with a large coefficient. A joint's other nodes come after its first, so each one's gap is
 * measured from the first, and the gaps stay uncoupled.
 */
function choosePivot(coefficients: Float64Array, owners: number[], mustStay: (j: number) => boolean): number {
  let [largest, least] = [0, INDEPENDENT];
  for (let j = 0; j < owners.length; j++) {
    if (owners[j] >= 0 || coefficients[j] === 0) continue;
    if (mustStay(j)) least = WELL_SCALED;
    else largest = Math.max(largest, Math.abs(coefficients[j]));
  }
  for (let j = owners.length - 1; j >= 0 && largest > least; j--) {
    if (owners[j] < 0 && Math.abs(coefficients[j]) >= 0.5 * largest && !mustStay(j)) return j;
  }
  return -1;
}
