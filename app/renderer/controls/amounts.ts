import { formatNumber } from '../../../src/messages/numbers';
import { parseNumber, readAmount as splitAmount } from '../../../src/model/amount';
import { parseQuantity } from '../../../src/model/quantity';
import { dimensionOf, plainSymbol, type DisplayUnit, type Measure } from '../state/units';

/** A quantity as a model holds it: a bare SI number, or text with its unit. */
export type Amount = number | string;

/** A field's text as the model keeps it: with its unit, so that the saved file reads as it was typed. */
export function readAmount(text: string, measure: Measure | undefined, { symbol }: DisplayUnit): Amount {
  if (!measure) return parseNumber(text);
  const [dimension, unit] = [dimensionOf(measure), plainSymbol(symbol)];
  const value = parseQuantity(text, dimension, unit);
  const typed = splitAmount(text);
  if (typed.unit !== '') return text;
  return value === typed.value ? value : `${text} ${unit}`;
}

export function showAmount(amount: Amount, measure: Measure | undefined, { size }: DisplayUnit): string {
  try {
    return formatNumber(siValue(amount, measure) / size, 7);
  } catch {
    return String(amount);
  }
}

export const siValue = (amount: Amount, measure?: Measure): number =>
  measure ? parseQuantity(amount, dimensionOf(measure)) : Number(amount);
