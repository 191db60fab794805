export function dotProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** out += factor · x */
export function addTo(out: Float64Array, factor: number, x: Float64Array): Float64Array {
  if (factor !== 0) for (let i = 0; i < x.length; i++) out[i] += factor * x[i];
  return out;
}

/** a + share · (b − a), where an `a` that is left out is zero. */
export const blendVectors = (a: Float64Array | undefined, b: Float64Array, share: number): Float64Array =>
  b.map((value, i) => (a ? a[i] + share * (value - a[i]) : share * value));

/** Park and Miller's generator, between −½ and ½. Returns the seed to go on from. */
export function fillRandom(out: Float64Array, seed: number): number {
  let state = seed;
  for (let k = 0; k < out.length; k++) {
    state = (state * 48271) % 2147483647;
    out[k] = state / 2147483647 - 0.5;
  }
  return state;
}

export const sameValues = (a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean => {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
};
