import type { Warning } from '../messages/warning';
import type { NurbsCurve } from '../nurbs/curve';
import type { Vec3 } from '../nurbs/vector';

/** How the id of anything from a .3dm starts. */
export const RHINO_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;

/** What a designer drew, as plain data in metres and world coordinates. */
export interface Drawing {
  /** The file's unit symbol, such as "mm", or null where it has none. */
  units: string | null;
  /** Metres in one of the file's units, as applied here. */
  metresPerUnit: number;
  tolerance: number;
  layers: DrawnLayer[];
  curves: DrawnCurve[];
  points: DrawnPoint[];
  /** How many objects of each other kind were left out. */
  skipped: Record<string, number>;
  warnings: Warning[];
}

export interface DrawnLayer {
  /** The full path, `A::B`. */
  path: string;
  hidden: boolean;
  /** `#rrggbb` */
  colour: string;
}

export interface DrawnObject {
  /** Unique in the drawing, and the same each time the file is read. */
  id: string;
  /** Empty where the object has none. */
  name: string;
  layer: string;
  hidden: boolean;
}

export interface DrawnCurve extends DrawnObject {
  curve: NurbsCurve;
  /** The id of the object, where gaps part it into several curves. */
  partOf?: string;
}

export interface DrawnPoint extends DrawnObject {
  point: Vec3;
}
