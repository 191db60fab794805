import { formatNumber } from '../../../src/messages/numbers';
import { plainText } from '../../../src/model/amount';
import type { Dimension } from '../../../src/model/quantity';
import { sizeOfUnit } from '../../../src/model/units';
import { QUANTITIES, type Plotted } from '../../../src/results/figures/values';
import type { Unit } from '../../../src/results/tables/table';
import type { Preferences } from '../../contract/host';
import { useApp } from './state';

export type UnitSystem = Preferences['units'];

/** What is measured, and its unit in the metric, SI and US systems. A span and a section's depth differ only here. */
export const MEASURES = {
  length: ['length', 'm', 'm', 'ft'],
  size: ['length', 'mm', 'm', 'in'],
  area: ['area', 'cm²', 'm²', 'in²'],
  secondMoment: ['secondMoment', 'cm⁴', 'm⁴', 'in⁴'],
  force: ['force', 'kN', 'N', 'kip'],
  moment: ['moment', 'kN·m', 'N·m', 'kip·ft'],
  forcePerLength: ['forcePerLength', 'kN/m', 'N/m', 'kip/ft'],
  penalty: ['forcePerLength', 'N/m', 'N/m', 'lbf/in'],
  rotationalPenalty: ['rotationalStiffness', 'N·m/rad', 'N·m/rad', 'lbf·in/rad'],
  rotationalStiffness: ['rotationalStiffness', 'kN·m/rad', 'N·m/rad', 'kip·ft/rad'],
  stress: ['stress', 'MPa', 'Pa', 'ksi'],
  modulus: ['stress', 'GPa', 'Pa', 'ksi'],
  mass: ['mass', 'kg', 'kg', 'lb'],
  massPerLength: ['massPerLength', 'kg/m', 'kg/m', 'lb/ft'],
  density: ['density', 'kg/m³', 'kg/m³', 'pcf'],
  time: ['time', 's', 's', 's'],
  frequency: ['frequency', 'Hz', 'Hz', 'Hz'],
  speed: ['speed', 'm/s', 'm/s', 'ft/s'],
  acceleration: ['acceleration', 'm/s²', 'm/s²', 'ft/s²'],
  angle: ['angle', '°', '°', '°'],
  temperature: ['temperature', '°C', 'K', '°F'],
  expansion: ['expansion', '1/K', '1/K', '1/°F'],
} satisfies Record<string, [Dimension, string, string, string]>;

export type Measure = keyof typeof MEASURES;

export interface DisplayUnit {
  symbol: string;
  /** One of it, in SI. */
  size: number;
}

const COLUMN = { metric: 1, si: 2, us: 3 } as const;
const sizes = new Map<string, number>();

export const dimensionOf = (measure: Measure): Dimension => MEASURES[measure][0];

/** "cm4" for "cm⁴", as a model file has it. */
export const plainSymbol = (symbol: string): string => symbol.normalize('NFKC');

/** With no measure, a pure number. */
export function unitOf(measure: Measure | undefined, system: UnitSystem): DisplayUnit {
  if (!measure) return { symbol: '', size: 1 };
  const symbol = MEASURES[measure][COLUMN[system]];
  const key = `${measure} ${symbol}`;
  if (!sizes.has(key)) sizes.set(key, sizeOfUnit(plainText(symbol), dimensionOf(measure))!);
  return { symbol, size: sizes.get(key)! };
}

export function unitOfQuantity(quantity: Plotted, system: UnitSystem): DisplayUnit {
  if (quantity === 'utilisation') return { symbol: '%', size: 0.01 };
  return unitOf(quantity === 'displacement' ? 'size' : QUANTITIES[quantity].dimension, system);
}

export function unitOfColumn({ unit = '', dimension }: Unit, system: UnitSystem): DisplayUnit {
  if (!dimension) return { symbol: unit, size: 1 };
  return unitOf(unit === 'mm' ? 'size' : unit === 'N/m' ? 'penalty' : dimension, system);
}

function formatIn({ symbol, size }: DisplayUnit, value: number, digits?: number): string {
  return `${formatNumber(value / size, digits)} ${symbol}`.trim();
}

export const useUnitSystem = (): UnitSystem => useApp((state) => state.preferences.units);

export type Format = (value: number, measure: Measure, digits?: number) => string;

/** Writes SI values in the user's units. */
export function useFormat(): Format {
  const system = useUnitSystem();
  return (value, measure, digits) => formatIn(unitOf(measure, system), value, digits);
}
