import type { Model } from '../model/schema/model';
import { add, type Vec3 } from '../nurbs/vector';
import type { Frame, JointSide } from './frame';
import type { Labelled } from './labels';
import type { Network } from './network/network';
import type { Settings, Structure } from './rules';
import type { Matcher } from './select';

/** A frame that is being built, with all that it is built from. Member i is the network's centre line i. */
export interface Draft {
  model: Model;
  frame: Frame;
  network: Network;
  structure: Structure;
  /** For each of the structure's curves. */
  labels: Labelled[];
  /** Over all drawn curves, and over all point objects. */
  curves: Matcher;
  points: Matcher & { positions: Vec3[] };
  /** By a stop's index: the member's node there, on the joint's side of any release, and its side of the joint. */
  stopNodes: Int32Array;
  stopSides: (JointSide | undefined)[];
  /** By member: where it must be cut, apart from its stops. */
  cuts: (Cut[] | undefined)[];
}

/** One that carries a support, a load or a mass has its node already. */
export interface Cut {
  along: number;
  node?: number;
}

export const settingsOf = ({ structure, network }: Draft, member: number): Settings =>
  structure.settings[network.centreLines[member].curve];

export const toWorld = ({ frame }: Draft, point: Vec3): Vec3 => add(point, frame.origin);

export function addCut({ cuts }: Draft, member: number, cut: Cut): void {
  (cuts[member] ??= []).push(cut);
}

/** Returns the new vertex's own node. */
export function addVertex({ vertices, vertexOf }: Frame, point: Vec3): number {
  vertices.push({ point, nodes: [vertexOf.length], constraints: [] });
  return vertexOf.push(vertices.length - 1) - 1;
}

/** Returns a new node at the same vertex as another. */
export function addNode({ vertices, vertexOf }: Frame, beside: number): number {
  vertices[vertexOf[beside]].nodes.push(vertexOf.length);
  return vertexOf.push(vertexOf[beside]) - 1;
}
