import { inertiaOf, massMatrix } from '../../../elements/rod/mass';
import { strainCount, strainRows, type Rod } from '../../../elements/rod/rod';
import { MOTION } from '../../../elements/rod/theory';
import { addGram, addProduct, packedOrder, packedSize } from '../../../linalg/packed';
import type { Member } from '../../../structure/frame';
import { gatherPatch, innerCount, scatterPatch, vectorsIn, type Discrete, type Unknowns } from './discrete';
import type { Freedoms } from './freedoms';
import { springBlocks, type Block } from './joint-matrix';

/** A symmetric matrix of the whole structure, left unassembled. */
export interface StructureMatrix {
  /** Packed, over each patch's unknowns. That of the stiffness stops short of the rigid motion. */
  patches: Float64Array[];
  blocks: Block[];
}

export function stiffnessOf({ rods, freedoms }: Discrete): StructureMatrix {
  const known = new Map<Rod, Float64Array>();
  const patches = rods.map((rod) => {
    let matrix = known.get(rod);
    if (matrix) return matrix;
    known.set(rod, (matrix = new Float64Array(packedSize(rod.layout.size))));
    const rows = strainRows(rod);
    addGram(rows, rows, strainCount(rod), rod.layout.size, matrix);
    return matrix;
  });
  return { patches, blocks: springBlocks(freedoms) };
}

/** A string has no inertia about its axis, and so no modes of twist. */
export function massOf({ frame, rods, freedoms }: Discrete, isString?: (member: Member) => boolean): StructureMatrix {
  const spinning = new Set(freedoms.settlements.flatMap(({ nullMode }) => nullMode?.rigid.patches ?? []));
  const known = new Map<Rod, { key: string; matrix: Float64Array }>();
  const patches = rods.map((rod, p) => {
    const patch = frame.patches[p];
    const inertia = inertiaOf(frame.members[patch.member], patch, rod);
    if (isString?.(frame.members[patch.member])) inertia[MOTION.aboutX] = 0;
    const key = [...inertia, spinning.has(p)].join();
    if (known.get(rod)?.key !== key) known.set(rod, { key, matrix: massMatrix(rod, inertia, spinning.has(p)) });
    return known.get(rod)!.matrix;
  });
  const blocks = frame.pointMasses.map(({ node, mass }) =>
    nodeBlock(freedoms, [node], ([a], [b]) => mass * (a[0] * b[0] + a[1] * b[1] + a[2] * b[2])),
  );
  return { patches, blocks };
}

/** The block of a symmetric form, which takes two sets of motions of some nodes. */
export function nodeBlock(
  { nodes: map }: Freedoms,
  nodes: number[],
  form: (a: Float64Array[], b: Float64Array[]) => number,
): Block {
  const motions = new Map<number, Float64Array[]>();
  nodes.forEach((node, b) => {
    for (let term = map.starts[node]; term < map.starts[node + 1]; term++) {
      const unknown = map.unknowns[term];
      if (!motions.has(unknown))
        motions.set(
          unknown,
          nodes.map(() => new Float64Array(6)),
        );
      motions.get(unknown)![b].set(map.motions.subarray(map.places[term], map.places[term] + 6));
    }
  });
  const all = [...motions.values()];
  return { unknowns: [...motions.keys()], matrix: Float64Array.from(all.flatMap((a) => all.map((b) => form(a, b)))) };
}

/** out += factor · matrix · x, on one patch's unknowns. */
export function addPatchProduct(matrix: Float64Array, factor: number, x: Float64Array, out: Float64Array): void {
  addProduct(matrix, packedOrder(matrix), factor, x, out);
}

/** out += factor · matrix · x, where x holds one vector or several, one after another. */
export function multiply(
  discrete: Unknowns,
  { patches, blocks }: StructureMatrix,
  x: Float64Array,
  out: Float64Array = new Float64Array(x.length),
  factor = 1,
): Float64Array {
  const [motion, force] = discrete.scratch;
  const [from, to] = [vectorsIn(discrete, x), vectorsIn(discrete, out)];
  // Fetching a patch costs more than using it, so each serves every vector before the next is fetched.
  for (let p = 0; p < patches.length; p++) {
    for (let v = 0; v < from.length; v++) {
      gatherPatch(discrete, p, from[v], motion);
      for (let i = 0, n = innerCount(discrete, p) + 12; i < n; i++) force[i] = 0;
      addPatchProduct(patches[p], factor, motion, force);
      scatterPatch(discrete, p, force, 0, to[v]);
    }
  }
  for (const block of blocks) from.forEach((vector, v) => addBlockProduct(block, factor, vector, to[v]));
  return out;
}

function addBlockProduct({ unknowns, matrix }: Block, factor: number, x: Float64Array, out: Float64Array): void {
  const n = unknowns.length;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) out[unknowns[i]] += factor * matrix[i * n + j] * x[unknowns[j]];
}
