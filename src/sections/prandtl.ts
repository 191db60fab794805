/**
 * Two legs at a right angle with a fillet between them. An angle is one elbow; a T or a channel is two, and an I is
 * four, joined at mirror planes. The web runs down from z = 0 along y = 0, and the flange out from y = 0 along z = 0.
 */
interface Elbow {
  width: number;
  depth: number;
  web: number;
  flange: number;
  radius: number;
  /** Whether the side y = 0 is a plane of symmetry, and not a face. */
  mirroredBack: boolean;
  /** The same for the web's end, z = depth. */
  mirroredEnd: boolean;
}

interface Cell {
  middle: number;
  size: number;
}

/** Cells to each leg, fillet and outstand in the coarser of the two grids. */
const COARSE_CELLS = 8;
/** A length this small beside the thinner leg is round-off. */
const NEGLIGIBLE = 1e-9;

/** Cells over consecutive lengths, crowded towards the ends of those that are long beside `detail`. */
function gradedCells(lengths: number[], detail: number, count: number): Cell[] {
  let start = 0;
  return lengths
    .filter((length) => length > NEGLIGIBLE * detail)
    .flatMap((length) => {
      const [from, crowding] = [start, Math.log(1.5 + length / detail) / 2];
      const edge = (u: number): number =>
        from + (length / 2) * (1 + Math.tanh(crowding * (2 * u - 1)) / Math.tanh(crowding));
      start += length;
      return Array.from({ length: count }, (_, i) => {
        const [low, high] = [edge(i / count), edge((i + 1) / count)];
        return { middle: (low + high) / 2, size: high - low };
      });
    });
}

/** bᵀ A⁻¹ b by elimination, for a positive definite A whose row i holds columns i to i + `band`. Both are spoilt. */
function inverseForm(matrix: Float64Array, b: Float64Array, band: number): number {
  const stride = band + 1;
  let form = 0;
  for (let i = 0; i < b.length; i++) {
    const row = i * stride;
    form += (b[i] * b[i]) / matrix[row];
    for (let k = 1; k <= band; k++) {
      const factor = matrix[row + k] / matrix[row];
      if (factor === 0) continue;
      b[i + k] -= factor * b[i];
      for (let m = k; m <= band; m++) matrix[row + k * stride + m - k] -= factor * matrix[row + m];
    }
  }
  return form;
}

/** J = 2∫φ, where ∇²φ = −2 and φ = 0 on the faces, by finite volumes. A face cuts a link where it truly lies. */
function constantOnGrid(elbow: Elbow, count: number): number {
  const { width, depth, web, flange, radius } = elbow;
  const detail = Math.min(web, flange);
  const columns = gradedCells([web, radius, width - web - radius], detail, count);
  const rows = gradedCells([flange, radius, depth - flange - radius], detail, count);
  const fillet = (past: number): number => (past < radius ? radius - Math.sqrt(past * (2 * radius - past)) : 0);
  const widthAt = (z: number): number => (z < flange ? width : web + fillet(z - flange));
  const depthAt = (y: number): number => (y < web ? depth : flange + fillet(y - web));
  const inRow = rows.map(({ middle: z }) => columns.filter(({ middle: y }) => y < widthAt(z)).length);
  const band = columns.length;
  const source = new Float64Array(inRow.reduce((sum, cells) => sum + cells));
  const matrix = new Float64Array(source.length * (band + 1));
  let cell = 0;
  const ground = (face: number, distance: number): void => {
    matrix[cell * (band + 1)] += face / Math.max(distance, NEGLIGIBLE * detail);
  };
  const link = (face: number, distance: number, ahead: number): void => {
    matrix[cell * (band + 1)] += face / distance;
    matrix[(cell + ahead) * (band + 1)] += face / distance;
    matrix[cell * (band + 1) + ahead] = -face / distance;
  };
  rows.forEach(({ middle: z, size: dz }, j) => {
    for (let i = 0; i < inRow[j]; i++, cell++) {
      const { middle: y, size: dy } = columns[i];
      source[cell] = 2 * dy * dz;
      if (i === 0 && !elbow.mirroredBack) ground(dz, y);
      if (j === 0) ground(dy, z);
      if (i + 1 < inRow[j]) link(dz, columns[i + 1].middle - y, 1);
      else ground(dz, widthAt(z) - y);
      if (i < inRow[j + 1]) link(dy, rows[j + 1].middle - z, inRow[j]);
      else if (y > web || !elbow.mirroredEnd) ground(dy, depthAt(y) - z);
    }
  });
  return inverseForm(matrix, source, band);
}

/** An elbow's share of the torsion constant, from Prandtl's stress function on two grids, extrapolated. */
export function elbowConstant(elbow: Elbow): number {
  return (4 * constantOnGrid(elbow, 2 * COARSE_CELLS) - constantOnGrid(elbow, COARSE_CELLS)) / 3;
}
