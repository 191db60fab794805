import type { Frame } from '../../../structure/frame';
import type { Basis } from '../../../elements/rod/basis';
import type { Run } from '../run/run';
import type { Response } from '../../../elements/rod/field';
import type { Freedoms } from './freedoms';
import type { Pattern } from './joint-matrix';
import { rodsFor, type Rods } from '../../../elements/rod/rods';
import { nodeMotions, gatherEnds, scatterEnds } from './transfer';

/** How a vector is laid out: the joints' unknowns, then the inner unknowns of patch after patch. */
export interface Unknowns extends Pick<Rods, 'offsets'> {
  frame: Frame;
  freedoms: Freedoms;
  size: number;
  /** Room for the unknowns of any one patch. */
  scratch: [Float64Array, Float64Array];
  /** The last ordering of its joints, which the next factorisation can probably use again. */
  pattern?: Pattern;
}

/** A frame on its bases. */
export interface Discrete extends Unknowns, Rods {}

export function unknownsOf(frame: Frame, freedoms: Freedoms, offsets: Int32Array, pattern?: Pattern): Unknowns {
  const { length } = frame.patches;
  const most = frame.patches.reduce((size, _, p) => Math.max(size, offsets[p + 1] - offsets[p]), 0);
  const scratch: Unknowns['scratch'] = [new Float64Array(most), new Float64Array(most)];
  return { frame, freedoms, offsets, size: freedoms.size + offsets[length] - 12 * length, scratch, pattern };
}

export function discretise(run: Run, freedoms: Freedoms, bases: Basis[], pattern = run.memory.pattern): Discrete {
  const { frame, memory } = run;
  run.report({ message: 'Discretising' });
  const rods = rodsFor(frame, bases, memory.rods);
  for (const rod of rods.rods) rod.keep();
  run.countUnknowns(freedoms.count + rods.inner);
  return { ...rods, ...unknownsOf(frame, freedoms, rods.offsets, pattern) };
}

/** Views of the vectors that lie one after another in an array. */
export const vectorsIn = ({ size }: Unknowns, all: Float64Array): Float64Array[] =>
  Array.from({ length: all.length / size }, (_, v) => all.subarray(v * size, (v + 1) * size));

/** Where a patch's inner unknowns start in a vector. Each patch before it has twelve others. */
export const innerStart = ({ freedoms, offsets }: Unknowns, p: number): number => freedoms.size + offsets[p] - 12 * p;

export const innerCount = ({ offsets }: Unknowns, p: number): number => offsets[p + 1] - offsets[p] - 12;

/** Copies all of one patch's unknowns out of a vector. */
export function gatherPatch(discrete: Unknowns, p: number, x: Float64Array, out: Float64Array, at = 0): void {
  const inner = innerCount(discrete, p);
  const first = innerStart(discrete, p);
  for (let i = 0; i < inner; i++) out[at + i] = x[first + i];
  gatherEnds(discrete.frame, discrete.freedoms, p, x, out, at + inner);
}

/** Adds the forces on one patch's unknowns to a vector. */
export function scatterPatch(discrete: Unknowns, p: number, forces: Float64Array, at: number, out: Float64Array): void {
  const inner = innerCount(discrete, p);
  const first = innerStart(discrete, p);
  for (let i = 0; i < inner; i++) out[first + i] += forces[at + i];
  scatterEnds(discrete.frame, discrete.freedoms, p, forces, at + inner, out);
}

/** The motion that a vector stands for, with no forces yet. */
export function responseOf(discrete: Discrete, x: Float64Array): Response {
  const { frame, freedoms, offsets, rods } = discrete;
  const local = new Float64Array(offsets[rods.length]);
  for (let p = 0; p < rods.length; p++) gatherPatch(discrete, p, x, local, offsets[p]);
  return { nodes: nodeMotions(frame, freedoms, x), local, wrenches: new Float64Array(12 * rods.length) };
}
