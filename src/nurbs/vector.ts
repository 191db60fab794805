export type Vec3 = [number, number, number];

/** Three orthonormal, right-handed directions. */
export type Axes = [x: Vec3, y: Vec3, z: Vec3];

export const GLOBAL_AXES: Axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => norm(subtract(a, b));
export const unit = (a: Vec3): Vec3 => scale(a, 1 / norm(a));

/** a + factor·b */
export const addScaled = (a: Vec3, b: Vec3, factor: number): Vec3 => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => addScaled(a, subtract(b, a), t);

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The part of `a` square to the unit vector `direction`. */
export const reject = (a: Vec3, direction: Vec3): Vec3 => addScaled(a, direction, -dot(a, direction));

export const vectorAt = (values: ArrayLike<number>, offset: number): Vec3 => [
  values[offset],
  values[offset + 1],
  values[offset + 2],
];

/** Some axes whose x lies along `direction`. */
export function axesAbout(direction: Vec3): Axes {
  const x = unit(direction);
  const y = unit(reject(Math.abs(x[1]) < 0.7 ? [0, 1, 0] : [1, 0, 0], x));
  return [x, y, cross(x, y)];
}

/** The angle between two vectors, accurate near 0 and near π. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(norm(cross(a, b)), dot(a, b));

export const meanOf = (points: Vec3[]): Vec3 => scale(points.reduce(add), 1 / points.length);
