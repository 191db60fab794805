/** A constraint on a few unknowns a: coefficients·a − λ/stiffness = value. Infinity makes λ a Lagrange multiplier. */
export interface Row {
  /** Pairs of an unknown and its coefficient. */
  terms: [number, number][];
  stiffness: number;
  /** How many of the first unknowns are stiffer than it is, and so must stay coordinates themselves. */
  yieldsTo?: number;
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
 */
export function chooseCoordinates(size: number, rows: Row[]): Coordinates {
  const columns = Array.from({ length: size }, (_, j) => new Float64Array(size).fill(1, j, j + 1));
  const owners = new Array<number>(size).fill(-1);
  const dependent: Coordinates['dependent'] = [];
  // Infinity − Infinity is NaN, which leaves equally exact rows in their order.
  const order = rows.map((_, row) => row).sort((a, b) => rows[b].stiffness - rows[a].stiffness || a - b);
  for (const row of order) {
    const coefficients = new Float64Array(size);
    for (const [i, factor] of rows[row].terms) for (let j = 0; j < size; j++) coefficients[j] += factor * columns[j][i];
    const pivot = choosePivot(coefficients, owners, rows[row].yieldsTo);
    if (pivot < 0) {
      dependent.push({ row, coefficients: coefficients.map((value) => (Math.abs(value) > INDEPENDENT ? value : 0)) });
      continue;
    }
    owners[pivot] = row;
    const own = columns[pivot];
    for (let i = 0; i < size; i++) own[i] /= coefficients[pivot];
    coefficients.forEach((share, j) => {
      if (share !== 0 && j !== pivot) for (let i = 0; i < size; i++) columns[j][i] -= share * own[i];
    });
  }
  return { columns, owners, dependent };
}

/** The last free coordinate with a large coefficient. Children come last, so their slip stays out of their siblings. */
function choosePivot(coefficients: Float64Array, owners: number[], first = 0): number {
  let largest = 0;
  for (let j = first; j < owners.length; j++) if (owners[j] < 0) largest = Math.max(largest, Math.abs(coefficients[j]));
  for (let j = owners.length - 1; j >= first && largest > (first > 0 ? WELL_SCALED : INDEPENDENT); j--) {
    if (owners[j] < 0 && Math.abs(coefficients[j]) >= 0.5 * largest) return j;
  }
  return -1;
}
