import { z } from 'zod';
import { significant } from '../messages/numbers';
import { BattenError, describeChoices, invalid, quote } from '../messages/problems';
import { plainText, readAmount } from './amount';
import { describeUnit, DIMENSIONS, sizeOfUnit, type Dimension } from './units';

export type { Dimension };
export type Quantity = z.ZodType<number, number | string>;

const LONGEST_TEXT = 100;

const refuse = (message: string): BattenError => new BattenError('invalid-model', message);

function askFor(dimension: Dimension): string {
  const { noun, units } = DIMENSIONS[dimension];
  return `Give ${noun}, in a unit such as ${describeChoices(units)}.`;
}

/** Why `unit` will not do, and the mend for the mix-ups that engineers make. */
function explainUnit(text: string, unit: string, dimension: Dimension): string {
  const measures = describeUnit(unit);
  if (/^tons?\b/i.test(unit)) return `${quote(text)} is ambiguous, as tons differ. Use t, tf (metric), kN or kip.`;
  if (!measures) return `${quote(text)} has an unknown unit, ${quote(unit)}. ${askFor(dimension)}`;
  if (dimension === 'density' && sizeOfUnit(`m*${unit}`, 'stress')) {
    return `${quote(text)} is a weight, and a density is a mass. Divide it by g: 1 kN/m3 is 102 kg/m3.`;
  }
  const isAreaLoad = dimension === 'forcePerLength' && sizeOfUnit(unit, 'stress');
  const mend = isAreaLoad ? ' For a load on an area, multiply by the width that the member carries.' : '';
  return `${quote(text)} is ${measures}. ${askFor(dimension)}${mend}`;
}

const knownSizes = new Map<string, number>();

function unitSize(text: string, unit: string, dimension: Dimension): number {
  const key = `${dimension} ${unit}`;
  const size = knownSizes.get(key) ?? sizeOfUnit(plainText(unit), dimension);
  if (size === undefined) throw refuse(explainUnit(text, unit, dimension));
  knownSizes.set(key, size);
  return size;
}

/**
 * A quantity as SI, with angles in degrees. Without a unit it is in `defaultUnit`, or else is SI already.
 * Throws a `BattenError` that says what is wrong with the text.
 */
export function parseQuantity(value: string | number, dimension: Dimension, defaultUnit = ''): number {
  const text = String(value);
  if (text.length > LONGEST_TEXT) throw refuse(`${quote(text)} is too long for a quantity.`);
  const amount = typeof value === 'number' ? { value, unit: '' } : readAmount(value);
  const unit = amount.unit || defaultUnit;
  const size = unit && Number.isFinite(amount.value) ? unitSize(text, unit, dimension) : 1;
  // Rounding makes "219.1 mm" the very number that 0.2191 is.
  const result = size === 1 ? amount.value : significant(amount.value * size, 15);
  if (!Number.isFinite(result)) throw refuse(`${quote(text)} is not a number. ${askFor(dimension)}`);
  return result;
}

/** Metres in one of the units that `sourceUnits` can name, such as "mm" or "Inches". */
export function metresPer(unitName: string): number {
  const size = sizeOfUnit(plainText(unitName), 'length');
  if (size !== undefined) return size;
  throw invalid('sourceUnits', `${quote(unitName)} is not a unit of length. Use "mm", "cm", "m", "in" or "ft".`);
}

function quantitySchema(dimension: Dimension): Quantity {
  const error = ({ input }: { input: unknown }): string =>
    `${input === undefined ? 'is missing' : 'must be a finite number, or text with a unit'}. ${askFor(dimension)}`;
  return z.union([z.number(), z.string()], { error }).transform((value, context) => {
    try {
      return typeof value === 'number' ? value : parseQuantity(value, dimension);
    } catch (fault) {
      if (!(fault instanceof BattenError)) throw fault;
      context.issues.push({ code: 'custom', message: fault.message, input: value });
      return z.NEVER;
    }
  });
}

const schemas: Partial<Record<Dimension, Quantity>> = {};

/** The schema of a number, or a string with its unit. It comes out as SI, with angles in degrees. */
export function quantity(dimension: Dimension): Quantity {
  return (schemas[dimension] ??= quantitySchema(dimension));
}
