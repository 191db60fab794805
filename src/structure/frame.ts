import type { Warning } from '../messages/warning';
import type { Material, Section } from '../model/properties';
import type { Bezier, NurbsCurve } from '../nurbs/curve';
import type { Axes, Vec3 } from '../nurbs/vector';
import type { SectionLaw } from '../sections/law';

/**
 * A model with every rule, selector and place resolved: all that an analysis needs. Plain data, SI and radians.
 * Coordinates are relative to `origin`, and items refer to each other by index.
 */
export interface Frame {
  origin: Vec3;
  tolerance: number;
  /** The diagonal of the box round all members. */
  size: number;
  /** For a plane frame, the global axis (0, 1 or 2) that is normal to it. */
  planeNormal?: number;
  members: Member[];
  /** Member by member, and in order along each. */
  patches: Patch[];
  vertices: Vertex[];
  /** The vertex of each node. Whatever shares a node is joined exactly. */
  vertexOf: number[];
  joints: Joint[];
  supports: Support[];
  loadCases: LoadCase[];
  /** Every load case, then every combination, each as factors on `loadCases`. */
  cases: Case[];
  /** Added masses, those taken from load cases included. Added line mass is on each patch. */
  pointMasses: { node: number; mass: number }[];
  probes: Probe[];
  nearMisses: NearMiss[];
  warnings: Warning[];
}

export interface Member {
  id: string;
  /** What result keys call it: its name, or its id where it has none. */
  name: string;
  /** What people see it called, in the app, messages, the report and the tables. No other member has it. */
  label: string;
  layer: string;
  curve: NurbsCurve;
  length: number;
  section: Section;
  material: Material;
  /** Members with the same section and material share one. */
  law: SectionLaw;
  theory: 'bernoulli' | 'timoshenko';
  restStraight: boolean;
  cable?: { prestress?: number; length?: number };
  /** A taut cable in a linear analysis: it carries its axial force alone, and has no inertia about its axis. */
  isString?: boolean;
  /** For what is left of a curve that others partly overlap: its ends, as fractions of that curve. It keeps the id. */
  drawn?: [number, number];
  /** The curves that it stands for, duplicates or the lines of a refitted chain, with their ends as fractions of it. */
  copies?: { id: string; name: string; label: string; start: number; end: number }[];
  firstPatch: number;
  patchCount: number;
}

/**
 * A smooth piece of a member: one rational Bézier span of its curve, which turns through little more than a
 * right angle at most and whose parametric speed is nearly even. A straight one has degree 1 and unit weights.
 * An end may lie up to the tolerance away from its node's vertex; the offset is rigid.
 */
export interface Patch extends Bezier {
  member: number;
  length: number;
  /** Its ends, as fractions of the member's length. */
  from: number;
  to: number;
  startNode: number;
  endNode: number;
  guide: Guide;
  /** kg/m beyond the section's own. Its weight, if it has any, is among the line loads. */
  addedMass: number;
}

/** How the section axes lie along one patch. The vector and the twist vary linearly in length. */
export interface Guide {
  /** The section axis that stays nearest to the vector, or `carried`: z starts as `start` and never twists. */
  axis: 'y' | 'z' | 'carried';
  start: Vec3;
  end: Vec3;
  /** A further turn about the tangent. */
  twistStart: number;
  twistEnd: number;
}

/** A place where patches end. Members that only pass each other have a vertex each. */
export interface Vertex {
  point: Vec3;
  /** The first is the vertex's own: that of the joint's first member, on the joint's side of any release. */
  nodes: number[];
  constraints: NodeConstraint[];
}

/** The `to` of a constraint that holds a node to the ground. */
export const GROUND = -1;

export const isSupported = ({ constraints }: Vertex): boolean => constraints.some(({ to }) => to === GROUND);

/**
 * Six constraint rows between two nodes of one vertex: axis·(motion of `node` − motion of `to`) − λ/stiffness = 0,
 * for translation along and rotation about each axis. Infinity is a Lagrange multiplier, a finite stiffness is a
 * penalty or a spring, and 0 is no row. Under large rotations the axes turn with `to`.
 */
export interface NodeConstraint {
  node: number;
  to: number;
  axes: Axes;
  stiffness: number[];
  role: 'joint' | 'release' | 'fix' | 'spring';
  /** For `fix` and `spring`: the support that it belongs to. */
  support?: number;
}

export type Method = 'lagrange' | 'penalty';

/** A place where two or more members meet, or a curve meets only itself (`seam`, which is not counted). */
export interface Joint {
  point: Vec3;
  type: 'rigid' | 'ball' | 'hinge' | 'none';
  axis?: Vec3;
  method: Method;
  seam: boolean;
  /** The last of the model's `joints` that applies here. */
  rule?: number;
  /** One for each time that a member ends at or runs through the joint, as a closed one does at its seam. */
  sides: JointSide[];
}

export interface JointSide {
  member: number;
  s: number;
  /** The patch that ends here and the one that starts here; −1 for none. */
  patchBefore: number;
  patchAfter: number;
  /** The member's node on the joint's side of any release. */
  node: number;
}

/** One support at one place: one entry of a result's `reactions`, in that order. */
export interface Support {
  /** Its index in the model's `supports`. */
  rule: number;
  name?: string;
  /** What people see it called. No other support has it. */
  label: string;
  point: Vec3;
  /** More than one only where the members there pass each other. */
  vertices: number[];
}

export interface LoadCase {
  name: string;
  /** The sum of its gravity loads' accelerations. What they do to added masses is in `points` and `lines`. */
  gravity: Vec3;
  points: { node: number; force: Vec3; moment: Vec3 }[];
  lines: LineLoad[];
  /** Free axial strain, alpha × the change of temperature, between two fractions of each member's length. */
  strains: { members: number[]; from: number; to: number; strain: number }[];
  /** How far the ground end of a support's constraints moves, in global axes: translation, then rotation. */
  settlements: { support: number; move: number[] }[];
  moving: MovingLoad[];
}

/** Patches are cut at the ends of its range, so it covers a patch wholly or not at all, and is smooth on it. */
export interface LineLoad {
  members: number[];
  /** Fractions of each member's length, where the force per metre is `start` and `end`. */
  from: number;
  to: number;
  start: Vec3;
  end: Vec3;
  axes: 'global' | 'local' | 'projected';
}

/** Members end to end, each with the sense in which it is travelled. */
export type Route = { member: number; reversed: boolean }[];

export interface MovingLoad {
  route: Route;
  force: Vec3;
  speed: number;
}

export interface Case {
  name: string;
  combination: boolean;
  factors: number[];
}

/** A point on a patch. */
export interface Station {
  patch: number;
  xi: number;
}

/** At a cut it lies on the patch just ahead, and at a member's end on the last one. */
export interface Probe extends Station {
  name: string;
}

/** An end of `member` that stops `gap` short of `other`. */
export interface NearMiss {
  member: number;
  other: number;
  point: Vec3;
  gap: number;
}

/** A force in the midst of a patch. */
export interface PatchForce {
  patch: number;
  xi: number;
  force: Vec3;
}

export const pointOfNode = ({ vertices, vertexOf }: Frame, node: number): Vec3 => vertices[vertexOf[node]].point;

export function patchesOf({ patches }: Frame, { firstPatch, patchCount }: Member): Patch[] {
  return patches.slice(firstPatch, firstPatch + patchCount);
}
