import { addScaled, cross, dot, norm, scale, vectorAt, type Axes, type Vec3 } from '../nurbs/vector';

/** w, x, y, z. Those of a pose are followed continuously from the drawn shape, so their sign counts whole turns. */
export type Quaternion = [number, number, number, number];

/** A pose holds this many numbers for each node: its displacement, then its rotation as a unit quaternion. */
export const POSE = 7;

export const NO_TURN: Quaternion = [1, 0, 0, 0];

export function restPose(nodes: number): Float64Array {
  const pose = new Float64Array(POSE * nodes);
  for (let at = 3; at < pose.length; at += POSE) pose[at] = 1;
  return pose;
}

export const displacementOf = (pose: Float64Array, node: number): Vec3 => vectorAt(pose, POSE * node);

export function turnOf(pose: Float64Array, node: number): Quaternion {
  const at = POSE * node + 3;
  return [pose[at], pose[at + 1], pose[at + 2], pose[at + 3]];
}

export function setPose(pose: Float64Array, node: number, displacement: Vec3, turn: Quaternion): void {
  pose.set(displacement, POSE * node);
  pose.set(turn, POSE * node + 3);
}

export const vectorPart = (q: Quaternion): Vec3 => [q[1], q[2], q[3]];
export const inverse = (q: Quaternion): Quaternion => [q[0], -q[1], -q[2], -q[3]];

/** The rotation b, then a. */
export const compose = (a: Quaternion, b: Quaternion): Quaternion => [
  a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
  a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
  a[0] * b[2] + a[2] * b[0] + a[3] * b[1] - a[1] * b[3],
  a[0] * b[3] + a[3] * b[0] + a[1] * b[2] - a[2] * b[1],
];

export function normalise(q: Quaternion): Quaternion {
  const size = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  return [q[0] / size, q[1] / size, q[2] / size, q[3] / size];
}

export function rotate(q: Quaternion, vector: Vec3): Vec3 {
  const axis = vectorPart(q);
  const once = cross(axis, vector);
  return addScaled(addScaled(vector, once, 2 * q[0]), cross(axis, once), 2);
}

export const rotateAxes = (q: Quaternion, [x, y, z]: Axes): Axes => [rotate(q, x), rotate(q, y), rotate(q, z)];

export function fromRotationVector(vector: Vec3): Quaternion {
  const angle = norm(vector);
  const share = angle > 0 ? Math.sin(angle / 2) / angle : 0;
  return [Math.cos(angle / 2), share * vector[0], share * vector[1], share * vector[2]];
}

/** The shorter way round: its length is at most π. */
export function toRotationVector(q: Quaternion): Vec3 {
  const sine = norm(vectorPart(q));
  const angle = 2 * Math.atan2(sine, Math.abs(q[0]));
  return scale(vectorPart(q), sine > 0 ? ((q[0] < 0 ? -1 : 1) * angle) / sine : 0);
}

/** The rotation that takes a node from one pose to another, in global axes. */
export const turnBetween = (from: Float64Array, to: Float64Array, node: number): Quaternion =>
  compose(turnOf(to, node), inverse(turnOf(from, node)));

/** Cayley's vector θ, 2·tan(angle/2) along the axis. It turns any d₀ to d₁ with d₁ − d₀ = θ × (d₀ + d₁)/2 exactly. */
export const cayleyVector = (q: Quaternion): Vec3 => scale(vectorPart(q), 2 / q[0]);

/** The least rotation that takes one unit vector to another. `fallback` is its axis if they are opposite. */
export function leastTurn(from: Vec3, to: Vec3, fallback: Vec3): Quaternion {
  const cosine = dot(from, to);
  return cosine < -1 + 1e-12 ? [0, ...fallback] : normalise([1 + cosine, ...cross(from, to)]);
}

/** Moves each node of a pose by `factor` times its six values in `motion`: a translation and a rotation vector. */
export function movePose(pose: Float64Array, motion: Float64Array, factor: number): void {
  for (let node = 0; node < pose.length / POSE; node++) {
    const at = POSE * node;
    const from = 6 * node;
    for (let c = 0; c < 3; c++) pose[at + c] += factor * motion[from + c];
    const spin = fromRotationVector([factor * motion[from + 3], factor * motion[from + 4], factor * motion[from + 5]]);
    const turn = normalise(compose(spin, turnOf(pose, node)));
    for (let c = 0; c < 4; c++) pose[at + 3 + c] = turn[c];
  }
}

/** The motion that `movePose` needs to go from one pose to another. */
export function motionBetween(from: Float64Array, to: Float64Array): Float64Array {
  const motion = new Float64Array((6 * to.length) / POSE);
  for (let node = 0; node < to.length / POSE; node++) {
    const spin = toRotationVector(turnBetween(from, to, node));
    for (let c = 0; c < 3; c++) {
      motion[6 * node + c] = to[POSE * node + c] - from[POSE * node + c];
      motion[6 * node + 3 + c] = spin[c];
    }
  }
  return motion;
}
