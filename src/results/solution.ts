import type { Model } from '../model/schema/model';
import type { Vec3 } from '../nurbs/vector';
import type { Field } from '../structure/field';
import type { Frame } from '../structure/frame';
import type { Presentation } from './presentation';
import type { Result, StateResult } from './schema';
import { column, UNITS } from './tables/table';

/** All that a run found: the numbers that are reported, and the fields behind them. */
export interface Solution {
  model: Model;
  frame: Frame;
  result: Result;
  shapes: Shape[];
  criticalMode?: CriticalMode;
  /** The lowest factor that each buckling analysis found, with the name of its mode. */
  bucklings: { case: string; factor: number; shape: string }[];
  /** How each of the result's `analyses` is told. */
  present(): Presentation[];
}

/** The buckling mode that stands in the way of a pass, as sizing needs it. */
export interface CriticalMode {
  factor: number;
  /** The largest in its case. */
  utilisation: number;
  /** Each member's share of the strain energy in stretch, torsion, and bending about y and z. */
  energies(): Float64Array;
}

/** A field with a name: something to draw, tabulate or export. */
export interface Shape {
  /** Unique in a solution: a case's name, "Mode 2", "crowd buckling 1", "F x 0.5", "t = 0.25 s". */
  name: string;
  /** Its entry in the result's `analyses`. */
  analysis: number;
  /**
   * A `mode` (of vibration or buckling) is scaled so that its largest displacement is 1 m, and its forces mean nothing.
   * A `frame` is a step on the way, kept only for sliders and animation, and exported only on request.
   */
  kind: 'case' | 'mode' | 'state' | 'limit' | 'frame';
  /** Its frequency, its buckling or load factor, or its time; and which of those that is. */
  value?: number;
  measure?: keyof typeof SHAPE_MEASURES;
  /** What the result reports of it. Modes and frames have none. */
  state?: ReportedState;
  /** Rotations are finite, so a scale other than 1 distorts it. */
  large?: boolean;
  field: Field;
}

export type ReportedState = StateResult & { errorBound?: number; totalLoad?: Vec3 };

export const SHAPE_MEASURES = {
  frequency: column('Frequency', { unit: 'Hz' }),
  bucklingFactor: column('Buckling factor'),
  loadFactor: column('Load factor'),
  time: column('Time', UNITS.time),
};
