import type { Frame } from '../../../structure/frame';
import { addMomentOf } from '../../../elements/rod/equilibrium';
import { addMotionAt, type Freedoms } from './freedoms';
import { gather, scatter } from './motion-map';

/** Between the joints' unknowns and the last twelve of a patch: the relative motion of its end, then its rigid motion. */

const six = new Float64Array(6);

export function gatherEnds(
  frame: Frame,
  freedoms: Freedoms,
  p: number,
  x: Float64Array,
  out: Float64Array,
  at: number,
): void {
  const { startNode, points } = frame.patches[p];
  const { point } = frame.vertices[frame.vertexOf[startNode]];
  gather(freedoms.patches, p, x, out, at);
  gather(freedoms.nodes, startNode, x, six, 0);
  for (let c = 6; c < 12; c++) out[at + c] = 0;
  addMotionAt(points[0] - point[0], points[1] - point[1], points[2] - point[2], 1, six, 0, out, at + 6);
}

export function scatterEnds(
  frame: Frame,
  freedoms: Freedoms,
  p: number,
  forces: Float64Array,
  at: number,
  out: Float64Array,
): void {
  const { startNode, points } = frame.patches[p];
  const { point } = frame.vertices[frame.vertexOf[startNode]];
  scatter(freedoms.patches, p, forces, at, out);
  for (let c = 0; c < 6; c++) six[c] = forces[at + 6 + c];
  addMomentOf(points[0] - point[0], points[1] - point[1], points[2] - point[2], six, 0);
  scatter(freedoms.nodes, startNode, six, 0, out);
}

export function nodeMotions(frame: Frame, freedoms: Freedoms, x: Float64Array): Float64Array {
  const motions = new Float64Array(6 * frame.vertexOf.length);
  for (let node = 0; node < frame.vertexOf.length; node++) gather(freedoms.nodes, node, x, motions, 6 * node);
  return motions;
}

export function scatterNodes(frame: Frame, freedoms: Freedoms, loads: Float64Array, out: Float64Array): void {
  for (let node = 0; node < frame.vertexOf.length; node++) scatter(freedoms.nodes, node, loads, 6 * node, out);
}
