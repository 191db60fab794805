import type { File3dm } from 'rhino3dm';
import { invalid } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import type { Drawing } from '../../src/model/drawing';
import { metresPer } from '../../src/model/quantity';
import type { Records } from '../archive/records';
import { codeOf, type Rhino } from '../rhino';

/** By the number that a file stores. */
const UNIT_SYSTEMS: Record<number, [symbol: string, metres: number]> = {
  1: ['µm', 1e-6],
  2: ['mm', 1e-3],
  3: ['cm', 1e-2],
  4: ['m', 1],
  5: ['km', 1e3],
  6: ['µin', 2.54e-8],
  7: ['mil', 2.54e-5],
  8: ['in', 0.0254],
  9: ['ft', 0.3048],
  10: ['mi', 1609.344],
  12: ['Å', 1e-10],
  13: ['nm', 1e-9],
  14: ['dm', 0.1],
  15: ['dam', 10],
  16: ['hm', 100],
  17: ['Mm', 1e6],
  18: ['Gm', 1e9],
  19: ['yd', 0.9144],
  20: ['pt', 0.0254 / 72],
  21: ['pica', 0.0254 / 6],
  22: ['nmi', 1852],
  23: ['au', 1.495978707e11],
  24: ['ly', 9.4607304725808e15],
  25: ['pc', 3.08567758149137e16],
};
const CUSTOM = 11;
/** Rhino's own default, in the file's units. */
const DEFAULT_TOLERANCE = 0.001;

export type Units = Pick<Drawing, 'units' | 'metresPerUnit' | 'tolerance' | 'warnings'>;

/** `sourceUnits` says what the file's numbers mean, so it applies to the tolerance as well. */
export function readUnits({ own }: Rhino, file: File3dm, records: Records, sourceUnits?: string): Units {
  const settings = own(file.settings());
  const saved = records.units ?? {
    system: codeOf(settings.modelUnitSystem),
    tolerance: settings.modelAbsoluteTolerance,
  };
  return unitsOf(saved, sourceUnits);
}

/** From the number of a unit system, and a tolerance in that unit. */
export function unitsOf(saved: NonNullable<Records['units']>, sourceUnits?: string): Units {
  const custom = saved.system === CUSTOM && isSize(saved.metres) ? (['custom', saved.metres] as const) : undefined;
  const [units, metres] = custom ?? UNIT_SYSTEMS[saved.system] ?? [null, 1];
  const metresPerUnit = sourceUnits === undefined ? metres : metresIn(sourceUnits);
  const tolerance = isSize(saved.tolerance) ? saved.tolerance : DEFAULT_TOLERANCE;
  const warnings = units === null && sourceUnits === undefined ? [NO_UNITS] : [];
  return { units, metresPerUnit, tolerance: tolerance * metresPerUnit, warnings };
}

const isSize = (value: number | undefined): value is number => value !== undefined && value > 0 && value < 1e100;

function metresIn(sourceUnits: unknown): number {
  if (typeof sourceUnits !== 'string') throw invalid('sourceUnits', 'must be a unit of length, such as "mm".');
  return metresPer(sourceUnits);
}

const NO_UNITS: Warning = {
  code: 'no-units',
  message: 'The file has no units, so it is taken to be in metres. If it is not, set sourceUnits, for example to "mm".',
  key: 'sourceUnits',
};
