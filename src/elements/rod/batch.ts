import { startsOf } from '../../fem/block';
import { begin, sharedNumbers, type Task } from '../../linalg/threads/pool';
import { vectorAt } from '../../nurbs/vector';
import type { Guide, Patch } from '../../structure/frame';
import { basisFor, type Basis, type BasisChoice } from './basis';
import { Rod, type RodKind } from './rod';

/** Calls `visit` for each patch of one batch, in order. */
export type Walk = (visit: (rod: Rod, patch: Patch, p: number) => void) => void;

/** Work on every patch, a batch at a time. The rules of a `Task` hold: a batch may be run twice, even at once. */
export interface Pass<Args> {
  name: string;
  prepare(args: Args): (batch: number, walk: Walk) => void;
}

/** The patches of a frame and their rods, ready for passes. */
export interface Batches {
  patches: Patch[];
  rods: Rod[];
  perBatch: number;
  count: number;
  /** Only where the rods are too many to keep. */
  packed?: Packed;
}

/** Patches as flat numbers, which cross to another thread far more quickly than objects do. */
interface Packed {
  kinds: RodKind[];
  bases: BasisChoice[];
  /** For each patch, from its start, a `HEADER` and then its control points. */
  numbers: Float64Array;
  starts: Int32Array;
}

const HEADER = {
  kind: 0,
  basis: 1,
  degree: 2,
  member: 3,
  length: 4,
  from: 5,
  to: 6,
  axis: 7,
  start: 8,
  end: 11,
  twist: 14,
  size: 16,
} as const;
const AXES: Guide['axis'][] = ['y', 'z', 'carried'];

/** A batch has rods of about this many numbers at most: a few milliseconds of work. */
const BATCH_NUMBERS = 1 << 18;
/** 24 MB of rods. Past this, computing each again on all threads is quicker than filling fresh memory with them. */
const MOST_KEPT = 3 << 20;

/** The choice between keeping rods and computing them again goes by size alone, so threads never change an answer. */
export function batchesOf(patches: Patch[], rods: Rod[]): Batches {
  const perBatch = Math.ceil(BATCH_NUMBERS / rods.reduce((most, { size }) => Math.max(most, size), 1));
  const count = Math.ceil(patches.length / perBatch);
  const distinct = new Set<Rod>();
  let size = 0;
  for (const rod of rods) {
    if (!distinct.has(rod)) size += rod.size;
    if (size > MOST_KEPT) return { patches, rods, perBatch, count, packed: pack(patches, rods) };
    distinct.add(rod);
  }
  for (const rod of distinct) rod.keep();
  return { patches, rods, perBatch, count };
}

/** Sets any other threads going on a pass. What it returns finishes it. */
export function beginPass<Args>(pass: Pass<Args>, batches: Batches, args: Args): () => void {
  const { patches, rods, perBatch, count, packed } = batches;
  if (packed) return begin(taskOf(pass), count, { packed, perBatch, args });
  return () => {
    const run = pass.prepare(args);
    for (let batch = 0; batch < count; batch++) {
      const end = Math.min(patches.length, (batch + 1) * perBatch);
      run(batch, (visit) => {
        for (let p = batch * perBatch; p < end; p++) visit(rods[p], patches[p], p);
      });
    }
  };
}

/** A pass as any thread can run it. */
export function taskOf<Args>(pass: Pass<Args>): Task<{ packed: Packed; perBatch: number; args: Args }> {
  return {
    name: pass.name,
    prepare({ packed: { kinds, bases, numbers, starts }, perBatch, args }) {
      const run = pass.prepare(args);
      const tabulated = bases.map(({ degree, spans, order }) => basisFor(degree, spans, order));
      return (batch) =>
        run(batch, (visit) => {
          const end = Math.min(starts.length - 1, (batch + 1) * perBatch);
          for (let p = batch * perBatch; p < end; p++) {
            const at = starts[p];
            const patch = unpackPatch(numbers, at);
            visit(new Rod(patch, kinds[numbers[at + HEADER.kind]], tabulated[numbers[at + HEADER.basis]]), patch, p);
          }
        });
    },
  };
}

function pack(patches: Patch[], rods: Rod[]): Packed {
  const [kinds, bases] = [new Map<RodKind, number>(), new Map<Basis, number>()];
  const starts = startsOf(patches.length, (p) => HEADER.size + patches[p].points.length);
  const numbers = sharedNumbers(starts[patches.length]);
  patches.forEach((patch, p) => {
    numbers[starts[p] + HEADER.kind] = numberOf(kinds, rods[p].kind);
    numbers[starts[p] + HEADER.basis] = numberOf(bases, rods[p].basis);
    packPatch(patch, numbers, starts[p]);
  });
  const choices = [...bases.keys()].map(({ degree, spans, order }) => ({ degree, spans, order }));
  return { kinds: [...kinds.keys()], bases: choices, numbers, starts };
}

function numberOf<Item>(numbers: Map<Item, number>, item: Item): number {
  if (!numbers.has(item)) numbers.set(item, numbers.size);
  return numbers.get(item)!;
}

function packPatch({ degree, member, length, from, to, guide, points }: Patch, out: Float64Array, at: number): void {
  out[at + HEADER.degree] = degree;
  out[at + HEADER.member] = member;
  out[at + HEADER.length] = length;
  out[at + HEADER.from] = from;
  out[at + HEADER.to] = to;
  out[at + HEADER.axis] = AXES.indexOf(guide.axis);
  for (let c = 0; c < 3; c++) {
    out[at + HEADER.start + c] = guide.start[c];
    out[at + HEADER.end + c] = guide.end[c];
  }
  out[at + HEADER.twist] = guide.twistStart;
  out[at + HEADER.twist + 1] = guide.twistEnd;
  for (let i = 0; i < points.length; i++) out[at + HEADER.size + i] = points[i];
}

/** All of a patch that its rod and its loads depend on. */
function unpackPatch(numbers: Float64Array, at: number): Patch {
  const degree = numbers[at + HEADER.degree] | 0;
  return {
    degree,
    points: numbers.subarray(at + HEADER.size, at + HEADER.size + 4 * (degree + 1)),
    member: numbers[at + HEADER.member] | 0,
    length: numbers[at + HEADER.length],
    from: numbers[at + HEADER.from],
    to: numbers[at + HEADER.to],
    startNode: 0,
    endNode: 0,
    guide: {
      axis: AXES[numbers[at + HEADER.axis]],
      start: vectorAt(numbers, at + HEADER.start),
      end: vectorAt(numbers, at + HEADER.end),
      twistStart: numbers[at + HEADER.twist],
      twistEnd: numbers[at + HEADER.twist + 1],
    },
    addedMass: 0,
  };
}
