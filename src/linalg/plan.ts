import { checkLimit, LIMITS } from '../messages/limits';
import { BattenError } from '../messages/problems';
import { commonHeap, type Heap } from './heap';
import type { Address } from './kernels';
import { readyPages } from './pages';
import { warmUp } from './threads/pool';

/** Element e couples `unknowns[starts[e]..starts[e + 1]]`. It may have none, or name one twice. */
export interface Pattern {
  size: number;
  starts: Int32Array;
  unknowns: Int32Array;
  /** x, y and z of each unknown. They only guide the ordering. */
  positions?: Float64Array;
}

/** The order of elimination and the shape of the factor, for any number of matrices with one pattern. */
export interface Plan {
  readonly size: number;
  readonly starts: Int32Array;
  /** The memory that each factor takes. */
  readonly factorBytes: number;
  readonly flops: number;
  /** The tables that the kernels read: see assembly/layout.ts. */
  readonly layout: Int32Array;
  /** The elimination tree of the factor's panels, children first, and the flops that each panel causes. */
  readonly parents: Int32Array;
  readonly panelFlops: Float64Array;
}

/** From this many unknowns, threads are started while the plan is made. */
const WARM_UP_SIZE = 20_000;

/** Orders the unknowns. Throws `too-large` if the factor could not fit in memory. */
export function planFactorisation(pattern: Pattern): Plan {
  if (pattern.size >= WARM_UP_SIZE) warmUp();
  const heap = commonHeap();
  const planned = runPlanner(heap, pattern);
  if (planned === 0) throw tooLarge(pattern.size);
  const plan = receive(heap, planned, pattern);
  checkLimit('factorBytes', plan.factorBytes);
  readyPages(heap, plan.factorBytes);
  return plan;
}

function runPlanner(heap: Heap, { size, starts, unknowns, positions }: Pattern): Address {
  const count = Math.max(starts.length - 1, 0);
  const positionsAt = heap.allocate(24 * size + 4 * (count + 1 + unknowns.length));
  const startsAt = positionsAt + 24 * size;
  const unknownsAt = startsAt + 4 * (count + 1);
  try {
    heap.doubles(positionsAt, 3 * size).fill(0);
    if (positions) heap.doubles(positionsAt, 3 * size).set(positions);
    heap.ints(startsAt, count + 1).set(count > 0 ? starts : [0]);
    heap.ints(unknownsAt, unknowns.length).set(unknowns);
    // The kernels check no bounds, and other factors share their memory.
    const total = starts[count] ?? 0;
    if (total > unknowns.length || !heap.kernels.areBelow(unknownsAt, total, size)) {
      throw new RangeError('An element names an unknown that the system does not have.');
    }
    return heap.kernels.plan(size, count, startsAt, unknownsAt, positionsAt, LIMITS.factorBytes / 8, heap.top);
  } catch (error) {
    // The planner traps when it runs out of memory.
    throw error instanceof WebAssembly.RuntimeError ? tooLarge(size) : error;
  } finally {
    heap.free(positionsAt);
  }
}

/** The planner stops counting at the limit, so there is no figure to give. */
function tooLarge(size: number): BattenError {
  const fault = `The factorised stiffness of ${size.toLocaleString('en-GB')} unknowns needs more memory`;
  const message = `${fault} than the limit of ${LIMITS.factorBytes / 2 ** 30} GiB. Analyse the structure in parts.`;
  return new BattenError('too-large', message);
}

function receive(heap: Heap, address: Address, { size, starts }: Pattern): Plan {
  const [layout, layoutBytes, panels, parents, panelStart, rowStart, numbers] = heap.ints(address, 7);
  const panelFlops = countFlops(heap.ints(panelStart, panels + 1), heap.ints(rowStart, panels + 1));
  return {
    size,
    starts: starts.slice(),
    factorBytes: layoutBytes + 8 * (numbers + size),
    flops: panelFlops.reduce((sum, flops) => sum + flops, 0),
    layout: heap.ints(layout, layoutBytes / 4).slice(),
    parents: heap.ints(parents, panels).slice(),
    panelFlops,
  };
}

/** A column of height h costs h² flops; the sum over a panel is taken as an integral. */
function countFlops(panelStart: Int32Array, rowStart: Int32Array): Float64Array {
  const flops = new Float64Array(panelStart.length - 1);
  for (let panel = 0; panel < flops.length; panel++) {
    const height = rowStart[panel + 1] - rowStart[panel];
    const below = height - (panelStart[panel + 1] - panelStart[panel]);
    flops[panel] = (height * height * height - below * below * below) / 3;
  }
  return flops;
}
