import type { Vec3 } from '../nurbs/vector';
import type { Frame } from '../structure/frame';
import { planeKeeps } from '../structure/plane';

/** A freedom, and its coefficient in a sum. */
export type Term = [freedom: number, coefficient: number];

/** A freedom whose unknown is measured from a sum of other freedoms. */
export interface Relative {
  terms: Term[];
  /** What resists that difference, where a softer constraint must not be solved for it. Otherwise 0. */
  stiffness: number;
}

/** Freedoms 6n to 6n + 5 are the translations and the rotations of node n. */
export const motionFreedoms = (node: number): number[] => [0, 1, 2, 3, 4, 5].map((c) => 6 * node + c);

/**
 * The freedoms of some nodes. A node has those that its elements and constraints ask for: three where only cables
 * end or the frame is plane, six for a rod, and any further ones by name. The rest get no unknown, and stay still.
 */
export class Freedoms {
  count: number;
  readonly relative = new Map<number, Relative>();
  private readonly used: Uint8Array;
  private readonly further = new Map<number, Map<string, number>>();

  /** `order` lists the nodes that can have freedoms, with those at one place together. */
  constructor(
    nodeCount: number,
    private readonly order: readonly number[],
    private readonly pointOf: (node: number) => Vec3,
    private readonly planeNormal?: number,
  ) {
    this.count = 6 * nodeCount;
    this.used = new Uint8Array(this.count);
  }

  /** Asks for a translation (0 to 2) or a rotation (3 to 5) of a node. */
  of(node: number, component: number): number {
    if (planeKeeps(component, this.planeNormal)) this.used[6 * node + component] = 1;
    return 6 * node + component;
  }

  allOf(node: number): number[] {
    return [0, 1, 2, 3, 4, 5].map((component) => this.of(node, component));
  }

  /** Asks for a further freedom of a node. Elements that use the same name there share it. */
  named(node: number, name: string): number {
    const names = this.further.get(node) ?? new Map<string, number>();
    if (!names.has(name)) this.further.set(node, names.set(name, this.count++));
    return names.get(name)!;
  }

  isUsed(freedom: number): boolean {
    return this.used[freedom] !== 0;
  }

  /** Visits those in use, place by place. */
  forEach(visit: (freedom: number, point: Vec3) => void): void {
    for (const node of this.order) {
      const point = this.pointOf(node);
      for (let freedom = 6 * node; freedom < 6 * node + 6; freedom++) if (this.used[freedom]) visit(freedom, point);
      this.further.get(node)?.forEach((freedom) => visit(freedom, point));
    }
  }
}

/** A frame's nodes, and after them a node for the ground under each support, and then `more` inside its members. */
export function freedomsOf({ vertices, vertexOf, supports, planeNormal }: Frame, more: readonly Vec3[] = []): Freedoms {
  const first = vertexOf.length + supports.length;
  const order: number[] = [];
  vertices.forEach(({ nodes }) => order.push(...nodes));
  more.forEach((_, i) => order.push(first + i));
  const pointOf = (node: number): Vec3 => (node < first ? vertices[vertexOf[node]].point : more[node - first]);
  return new Freedoms(first + more.length, order, pointOf, planeNormal);
}

export const groundNode = (frame: Frame, support: number): number => frame.vertexOf.length + support;

/** One motion of a point that lies at `arm` from a node, and moves with it: u + θ × arm, or θ. */
export function rigidTerms(node: number, arm: Vec3, c: number): Term[] {
  if (c >= 3) return [[6 * node + c, 1]];
  const [next, last] = [(c + 1) % 3, (c + 2) % 3];
  return [
    [6 * node + c, 1],
    [6 * node + 3 + next, arm[last]],
    [6 * node + 3 + last, -arm[next]],
  ];
}
