/** Remembers the latest result, for as long as the arguments are the very same. */
export function memo<Arguments extends unknown[], Result>(
  compute: (...values: Arguments) => Result,
): (...values: Arguments) => Result {
  let latest: { values: Arguments; result: Result } | undefined;
  return (...values) => {
    if (!latest || values.some((value, i) => value !== latest!.values[i]))
      latest = { values, result: compute(...values) };
    return latest.result;
  };
}
