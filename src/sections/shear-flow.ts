import type { ShapeOf } from '../model/schema/sections';
import type { SectionPoint } from './polygon';

export type WalledShape = ShapeOf<'box' | 'I' | 'T' | 'channel' | 'angle'>;

/** A straight piece of mid-line. It takes over the flow of the earlier walls that end where it starts. */
interface Wall {
  from: SectionPoint;
  to: SectionPoint;
  thickness: number;
}

/** A place on a wall's mid-line, about the middle of the bounding box. */
interface FlowStation {
  at: SectionPoint;
  /** From the mid-line to a face. */
  toFace: SectionPoint;
  thickness: number;
  /** The station's weight in an integral over the section. */
  area: number;
  /** The shear stress along the wall under a unit Vy, and under a unit Vz. */
  perVy: number;
  perVz: number;
}

const INTERVALS = 8;

// prettier-ignore
function wallsOf(section: WalledShape): Wall[] {
  const [web, flange] = 'web' in section ? [section.web, section.flange] : [section.thickness, section.thickness];
  const [y, z] = [section.width / 2, section.depth / 2];
  const [back, top] = [web / 2 - y, z - flange / 2];
  const path = (...points: SectionPoint[]): Wall[] =>
    points.slice(1).map((to, i) => ({ from: points[i], to, thickness: to[0] === points[i][0] ? web : flange }));
  const flangeAt = (level: number): Wall[] => [...path([-y, level], [0, level]), ...path([y, level], [0, level])];
  switch (section.shape) {
    case 'box': return path([back, top], [back, -top], [-back, -top], [-back, top], [back, top]);
    case 'angle': return path([back, z], [back, -top], [y, -top]);
    case 'channel': return path([y, top], [back, top], [back, -top], [y, -top]);
    case 'T': return [...flangeAt(top), ...path([0, top], [0, -z])];
    case 'I': return [...flangeAt(top), ...flangeAt(-top), ...path([0, top], [0, -top])];
  }
}

const lengthOf = ({ from, to }: Wall): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

const pointAlong = ({ from, to }: Wall, u: number): SectionPoint => [
  from[0] + u * (to[0] - from[0]),
  from[1] + u * (to[1] - from[1]),
];

/** Simpson's rule. */
const weightAt = (k: number): number => (k === 0 || k === INTERVALS ? 1 : 2 + 2 * (k % 2)) / (3 * INTERVALS);

function integrate(walls: Wall[], value: (at: SectionPoint) => number): number {
  const mean = (wall: Wall): number => (value(wall.from) + 4 * value(pointAlong(wall, 0.5)) + value(wall.to)) / 6;
  return walls.reduce((sum, wall) => sum + wall.thickness * lengthOf(wall) * mean(wall), 0);
}

/** dσ/dx at a point under a unit Vy and under a unit Vz, for the section that the mid-lines make. */
function stressRates(walls: Wall[]): (at: SectionPoint) => SectionPoint {
  const A = integrate(walls, () => 1);
  const [y0, z0] = [integrate(walls, ([y]) => y) / A, integrate(walls, ([, z]) => z) / A];
  const Iy = integrate(walls, ([, z]) => (z - z0) ** 2);
  const Iz = integrate(walls, ([y]) => (y - y0) ** 2);
  const Iyz = integrate(walls, ([y, z]) => (y - y0) * (z - z0));
  const determinant = Iy * Iz - Iyz ** 2;
  return ([y, z]) => [(Iy * (y - y0) - Iyz * (z - z0)) / determinant, (Iz * (z - z0) - Iyz * (y - y0)) / determinant];
}

/** A closed wall also carries the constant flow that leaves it untwisted. Its thickness is the same all round. */
function withoutTwist(stations: FlowStation[]): FlowStation[] {
  const total = (value: (station: FlowStation) => number): number =>
    stations.reduce((sum, station) => sum + station.area * value(station), 0);
  const A = total(() => 1);
  const [meanY, meanZ] = [total(({ perVy }) => perVy) / A, total(({ perVz }) => perVz) / A];
  return stations.map((station) => ({ ...station, perVy: station.perVy - meanY, perVz: station.perVz - meanZ }));
}

/** The shear stress along the walls by thin-walled theory, dq/ds = −t dσ/dx, for forces through the shear centre. */
export function shearFlow(shape: WalledShape): FlowStation[] {
  const walls = wallsOf(shape);
  const rateAt = stressRates(walls);
  const arriving = new Map<string, SectionPoint>();
  const stations = walls.flatMap((wall) => {
    const { from, to, thickness } = wall;
    const area = thickness * lengthOf(wall);
    const entering = arriving.get(String(from)) ?? [0, 0];
    const flowAt = (u: number): SectionPoint => {
      const rate = rateAt(pointAlong(wall, u / 2));
      return [entering[0] - area * u * rate[0], entering[1] - area * u * rate[1]];
    };
    const [leaving, others] = [flowAt(1), arriving.get(String(to)) ?? [0, 0]];
    arriving.set(String(to), [leaving[0] + others[0], leaving[1] + others[1]]);
    const toFace: SectionPoint = from[0] === to[0] ? [thickness / 2, 0] : [0, thickness / 2];
    return Array.from({ length: INTERVALS + 1 }, (_, k) => {
      const [perVy, perVz] = flowAt(k / INTERVALS).map((flow) => flow / thickness);
      return { at: pointAlong(wall, k / INTERVALS), toFace, thickness, area: area * weightAt(k), perVy, perVz };
    });
  });
  return shape.shape === 'box' ? withoutTwist(stations) : stations;
}
