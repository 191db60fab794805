import { formatNumber } from '../messages/numbers';
import { unitSize, type Unit } from './tables/table';

const POWERS: Record<string, string> = { 2: '²', 3: '³', 4: '⁴' };

/** With a true minus sign, and without one where the number has rounded to zero. */
export const withMinus = (text: string): string => (Number(text) === 0 ? '0' : text.replaceAll('-', '−'));

/** A number as the report prints it. */
export const figure = (value: number, digits = 4): string => withMinus(formatNumber(value, digits));

export const unitSymbol = (unit: string): string => unit.replace(/[234]$/, (power) => POWERS[power]);

/** An SI value in a unit: "12.5 kN". */
export function amount(value: number, unit: Unit, digits = 4): string {
  return figure(value / unitSize(unit), digits) + (unit.unit ? `\u00a0${unitSymbol(unit.unit)}` : '');
}

/** "(0, 0, −5) kN" */
export function vectorAmount(vector: readonly number[], unit: Unit = {}): string {
  const parts = vector.map((value) => figure(value / unitSize(unit), 5));
  return `(${parts.join(', ')})${unit.unit ? `\u00a0${unitSymbol(unit.unit)}` : ''}`;
}

export const spanRatio = (spanOverDeflection: number): string => `span/${figure(Math.floor(spanOverDeflection))}`;
