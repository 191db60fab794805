import { ALL_STRAINS, PLANE_STRAINS } from '../../sections/law';
import { planeKeeps } from '../../structure/plane';

/** The order of an element's unknowns: its inner nodes' freedoms, its multipliers, then the freedoms of its ends. */
export interface SpanLayout {
  size: number;
  /** How many unknowns are condensed away. */
  inner: number;
  /** The unknown of each node's six freedoms, or −1 where it has none. */
  slots: Int32Array;
  /** The freedoms of its ends, each as 6·node + component, in the order of their unknowns. */
  ends: number[];
  /** The strains that count, each as 6·(Gauss point) + component. */
  rows: number[];
  /** For each of `rows`, the unknown of the multiplier that holds it at zero, or −1. */
  multipliers: Int32Array;
  multiplierCount: number;
}

/** A cable has one strain and no spins. A rod without shear strain has a multiplier for each. */
type SpanKind = 'cable' | 'timoshenko' | 'bernoulli';

const layouts = new Map<string, SpanLayout>();

export function layoutOf(kind: SpanKind, degree: number, planeNormal: number | undefined): SpanLayout {
  const key = `${kind} ${degree} ${planeNormal}`;
  let layout = layouts.get(key);
  if (!layout) layouts.set(key, (layout = arrange(kind, degree, planeNormal)));
  return layout;
}

function arrange(kind: SpanKind, degree: number, planeNormal: number | undefined): SpanLayout {
  const freedoms = [0, 1, 2, 3, 4, 5].filter((c) => planeKeeps(c, planeNormal) && (kind !== 'cable' || c < 3));
  // In a plane the last director is the normal, which leaves stretch, one shear and one bending.
  const strains = kind === 'cable' ? [0] : planeNormal === undefined ? ALL_STRAINS : PLANE_STRAINS;
  const rows = Array.from({ length: degree }, (_, g) => strains.map((k) => 6 * g + k)).flat();
  const slots = new Int32Array(6 * (degree + 1)).fill(-1);
  let size = 0;
  for (let node = 1; node < degree; node++) for (const c of freedoms) slots[6 * node + c] = size++;
  const isHeld = (row: number): boolean => kind === 'bernoulli' && (row % 6 === 1 || row % 6 === 2);
  const multipliers = Int32Array.from(rows, (row) => (isHeld(row) ? size++ : -1));
  const inner = size;
  const ends = [0, degree].flatMap((node) => freedoms.map((c) => 6 * node + c));
  for (const freedom of ends) slots[freedom] = size++;
  return { size, inner, slots, ends, rows, multipliers, multiplierCount: rows.filter(isHeld).length };
}
