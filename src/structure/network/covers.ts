/** A part of a curve, `from` up to `to`, lies on `centreLine` from `start` to `end`. All are fractions of length. */
export interface Cover<Target = number> {
  from: number;
  to: number;
  centreLine: Target;
  start: number;
  end: number;
}

export const wholeCover = <Target>(centreLine: Target): Cover<Target> => ({
  from: 0,
  to: 1,
  centreLine,
  start: 0,
  end: 1,
});

/** The value at `x` of the line through (x0, y0) and (x1, y1), exact at both. */
export function rescale(x: number, x0: number, x1: number, y0: number, y1: number): number {
  return x === x1 ? y1 : y0 + ((x - x0) / (x1 - x0)) * (y1 - y0);
}

/** Follows a cover on: its centre line has in turn been replaced by what `onward` says. */
export function follow<Target>(
  { from, to, start, end }: Omit<Cover, 'centreLine'>,
  onward: Cover<Target>[],
): Cover<Target>[] {
  const covers: Cover<Target>[] = [];
  for (const next of onward) {
    const low = Math.max(next.from, Math.min(start, end));
    const high = Math.min(next.to, Math.max(start, end));
    if (!(high - low > 1e-9 * Math.abs(end - start))) continue;
    const [first, last] = start < end ? [low, high] : [high, low];
    covers.push({
      from: rescale(first, start, end, from, to),
      to: rescale(last, start, end, from, to),
      centreLine: next.centreLine,
      start: rescale(first, next.from, next.to, next.start, next.end),
      end: rescale(last, next.from, next.to, next.start, next.end),
    });
  }
  return covers.sort((a, b) => a.from - b.from);
}
