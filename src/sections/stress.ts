import type { Section } from '../model/properties';
import { stressLayout } from './stress-points';

/** N, Vy, Vz, T, My, Mz in section axes: what the part ahead exerts on the part behind. */
export type Forces = ArrayLike<number>;

/** A section's stress layout in flat arrays, for loops that run millions of times. */
interface StressTable {
  /** ∂σ/∂y = yPerMy·My + yPerMz·Mz, and likewise in z. */
  yPerMy: number;
  yPerMz: number;
  zPerMy: number;
  zPerMz: number;
  isRound: boolean;
  rounding: number;
  neutralPerV: number;
  neutralPerT: number;
  /** y, z */
  corners: Float64Array;
  /** y, z, toFace y, toFace z, perVy, perVz, perT */
  points: Float64Array;
}

const POINT_STRIDE = 7;
const tables = new WeakMap<Section, StressTable>();

/** σ = N/A + My·z/Iy − Mz·y/Iz holds on the principal axes; here it is turned back to the section axes. */
function tableOf(section: Section): StressTable | undefined {
  const known = tables.get(section);
  const { shape } = section;
  if (known || shape.shape === 'general') return known;
  const { corners, rounding, points, neutral } = stressLayout(shape, section);
  const { Iy, Iz, principalAngle } = section;
  const [cos, sin] = [Math.cos(principalAngle), Math.sin(principalAngle)];
  const skew = cos * sin * (1 / Iz - 1 / Iy);
  const table = {
    yPerMy: skew,
    yPerMz: -(cos ** 2 / Iz + sin ** 2 / Iy),
    zPerMy: cos ** 2 / Iy + sin ** 2 / Iz,
    zPerMz: -skew,
    isRound: 'diameter' in shape,
    rounding,
    neutralPerV: neutral.perV,
    neutralPerT: neutral.perT,
    corners: new Float64Array(corners.flat()),
    points: new Float64Array(
      points.flatMap(({ at, toFace, perVy, perVz, perT }) => [...at, ...toFace, perVy, perVz, perT]),
    ),
  };
  tables.set(section, table);
  return table;
}

/** Math.hypot is many times slower. */
const length = (a: number, b: number): number => Math.sqrt(a * a + b * b);

function peakNormal({ corners, rounding }: StressTable, axial: number, slopeY: number, slopeZ: number): number {
  let peak = 0;
  for (let i = 0; i < corners.length; i += 2) {
    peak = Math.max(peak, Math.abs(axial + slopeY * corners[i] + slopeZ * corners[i + 1]));
  }
  return peak + rounding * length(slopeY, slopeZ);
}

function neutralShear(table: StressTable, forces: Forces): number {
  return table.neutralPerV * length(forces[1], forces[2]) + table.neutralPerT * Math.abs(forces[3]);
}

/** The largest absolute normal stress in the section, or undefined where its shape is not known. */
export function normalStress(section: Section, forces: Forces, N = forces[0]): number | undefined {
  const table = tableOf(section);
  if (!table) return undefined;
  const slopeY = table.yPerMy * forces[4] + table.yPerMz * forces[5];
  const slopeZ = table.zPerMy * forces[4] + table.zPerMz * forces[5];
  return peakNormal(table, N / section.A, slopeY, slopeZ);
}

/** The largest absolute normal stress from My and Mz alone, or undefined where the shape is not known. */
export const bendingStress = (section: Section, forces: Forces): number | undefined => normalStress(section, forces, 0);

/** The largest shear stress from Vy, Vz and T together, or undefined where the shape is not known. */
export function shearStress(section: Section, forces: Forces): number | undefined {
  const table = tableOf(section);
  if (!table) return undefined;
  const { points } = table;
  const torque = Math.abs(forces[3]);
  let peak = neutralShear(table, forces);
  for (let i = 0; i < points.length && !table.isRound; i += POINT_STRIDE) {
    peak = Math.max(peak, Math.abs(points[i + 4] * forces[1] + points[i + 5] * forces[2]) + points[i + 6] * torque);
  }
  return peak;
}

/** The largest von Mises stress, √(σ² + 3τ²) with both taken at one point, or undefined where the shape is not known. */
export function equivalentStress(section: Section, forces: Forces): number | undefined {
  const table = tableOf(section);
  if (!table) return undefined;
  const { points } = table;
  const axial = forces[0] / section.A;
  const torque = Math.abs(forces[3]);
  let Vy = forces[1];
  let Vz = forces[2];
  let slopeY = table.yPerMy * forces[4] + table.yPerMz * forces[5];
  let slopeZ = table.zPerMy * forces[4] + table.zPerMz * forces[5];
  const normal = peakNormal(table, axial, slopeY, slopeZ);
  const slope = length(slopeY, slopeZ);
  if (table.isRound && slope > 0) {
    // Turned so that the first point is the extreme fibre, which makes the answer the same in any axes.
    Vy = (forces[1] * slopeY + forces[2] * slopeZ) / slope;
    Vz = (forces[2] * slopeY - forces[1] * slopeZ) / slope;
    slopeY = slope;
    slopeZ = 0;
  }
  let peak = Math.max(normal ** 2, axial ** 2 + 3 * neutralShear(table, forces) ** 2);
  for (let i = 0; i < points.length; i += POINT_STRIDE) {
    const onMidLine = Math.abs(axial + slopeY * points[i] + slopeZ * points[i + 1]);
    // At a rounded corner the face lies outside the section.
    const sigma = Math.min(normal, onMidLine + Math.abs(slopeY * points[i + 2] + slopeZ * points[i + 3]));
    const tau = Math.abs(points[i + 4] * Vy + points[i + 5] * Vz) + points[i + 6] * torque;
    peak = Math.max(peak, sigma * sigma + 3 * tau * tau);
  }
  return Math.sqrt(peak);
}
