/** Rounded to so many significant figures. */
export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** To so many significant digits, but with every digit before the point; with an exponent where very large or small. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return '–';
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  return String(size >= 10 ** digits ? Math.round(value) : significant(value, digits));
}

export const toDecimals = (value: number, decimals: number): number => Number(value.toFixed(decimals));
