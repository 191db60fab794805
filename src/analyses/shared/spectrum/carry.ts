import { basisAt, END_FUNCTIONS, type Basis } from '../../../elements/rod/basis';
import { dotProduct } from '../../../linalg/vector';
import { innerStart, type Discrete } from '../linear/discrete';

/** Carries vectors over to finer bases on the same joints, where they make good guesses. */
export function carryOver(coarse: Discrete, fine: Discrete, vectors: Float64Array[]): Float64Array[] {
  const carried = vectors.map((x) => {
    const out = new Float64Array(fine.system.size);
    out.set(x.subarray(0, coarse.joints.transformation.size));
    return out;
  });
  const projections = new Map<string, Float64Array>();
  fine.rods.forEach(({ basis, layout }, p) => {
    const old = coarse.rods[p];
    const key = `${old.basis.degree} ${old.basis.spans} ${basis.degree} ${basis.spans}`;
    if (!projections.has(key)) projections.set(key, projection(old.basis, basis));
    const weights = projections.get(key)!;
    // The plain unknowns are a few of the end functions, then the same fields of each interior function in turn.
    const [columns, rows] = [old.basis.size - END_FUNCTIONS, basis.size - END_FUNCTIONS];
    const fields = layout.plain.reduce((sum, entry) => sum + Number(Math.floor(entry / 6) === END_FUNCTIONS), 0);
    const head = layout.plain.length - rows * fields;
    const [from, to] = [innerStart(coarse, p), innerStart(fine, p)];
    vectors.forEach((x, v) => {
      const out = carried[v];
      for (let i = 0; i < head; i++) out[to + i] = x[from + i];
      for (let i = 1; i <= 2 * layout.atStart; i++) out[to + layout.inner - i] = x[from + old.layout.inner - i];
      for (let f = 0; f < rows; f++) {
        for (let c = 0; c < columns; c++) {
          const weight = weights[f * columns + c];
          for (let k = head; k < head + fields; k++) out[to + f * fields + k] += weight * x[from + c * fields + k];
        }
      }
    });
  });
  return carried;
}

/** ∫ f''c'' for the interior functions f of one basis and c of another. Each basis is orthonormal in that product. */
function projection(coarse: Basis, fine: Basis): Float64Array {
  const bends = (basis: Basis): Float64Array[] => {
    const tables = Array.from(fine.points, (xi) => basisAt(basis, xi).table);
    return Array.from({ length: basis.size - END_FUNCTIONS }, (_, f) =>
      fine.weights.map((weight, g) => Math.sqrt(weight) * tables[g][2 * basis.size + END_FUNCTIONS + f]),
    );
  };
  const columns = bends(coarse);
  return Float64Array.from(bends(fine).flatMap((row) => columns.map((column) => dotProduct(row, column))));
}
