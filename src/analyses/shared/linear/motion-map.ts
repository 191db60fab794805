/** For each item, a run of terms: an unknown, and the six motions that a unit of it gives the item. */
export interface MotionMap {
  starts: Int32Array;
  unknowns: Int32Array;
  /** Where each term's motions start. Most are one of the `UNIT_MOTIONS`, which come first and are shared. */
  places: Int32Array;
  motions: Float64Array;
}

/** A unit of each of the six freedoms, then minus a unit of each. */
export const UNIT_MOTIONS = Float64Array.from({ length: 72 }, (_, i) => ((i % 36) % 7 > 0 ? 0 : i < 36 ? 1 : -1));

/** Builds a `MotionMap` of at most `most` terms. */
export class MapWriter {
  private readonly map: MotionMap;
  private terms = 0;
  private numbers = UNIT_MOTIONS.length;

  constructor(items: number, most: number) {
    const motions = new Float64Array(UNIT_MOTIONS.length + 6 * most);
    motions.set(UNIT_MOTIONS);
    this.map = {
      starts: new Int32Array(items + 1),
      unknowns: new Int32Array(most),
      places: new Int32Array(most),
      motions,
    };
  }

  add(unknown: number, motion: Float64Array, at: number): void {
    const { unknowns, places, motions } = this.map;
    let place = unitPlace(motion, at);
    if (place < 0) {
      place = this.numbers;
      for (let c = 0; c < 6; c++) motions[this.numbers++] = motion[at + c];
    }
    unknowns[this.terms] = unknown;
    places[this.terms++] = place;
  }

  endItem(item: number): void {
    this.map.starts[item + 1] = this.terms;
  }

  finish(): MotionMap {
    const { starts, unknowns, places, motions } = this.map;
    const { terms, numbers } = this;
    return {
      starts,
      unknowns: unknowns.subarray(0, terms),
      places: places.subarray(0, terms),
      motions: motions.subarray(0, numbers),
    };
  }
}

/** Where a motion stands among the `UNIT_MOTIONS`, or −1. */
function unitPlace(motion: Float64Array, at: number): number {
  let place = -1;
  for (let c = 0; c < 6; c++) {
    const value = motion[at + c];
    if (value === 0) continue;
    if (place >= 0 || Math.abs(value) !== 1) return -1;
    place = 6 * c + (value < 0 ? 36 : 0);
  }
  return place;
}

/** Sets six values of `out` to an item's motion under the unknowns x. */
export function gather(map: MotionMap, item: number, x: Float64Array, out: Float64Array, at: number): void {
  const { starts, unknowns, places, motions } = map;
  let a = 0,
    b = 0,
    c = 0,
    d = 0,
    e = 0,
    f = 0;
  for (let term = starts[item], end = starts[item + 1]; term < end; term++) {
    const value = x[unknowns[term]];
    const i = places[term];
    a += value * motions[i];
    b += value * motions[i + 1];
    c += value * motions[i + 2];
    d += value * motions[i + 3];
    e += value * motions[i + 4];
    f += value * motions[i + 5];
  }
  out[at] = a;
  out[at + 1] = b;
  out[at + 2] = c;
  out[at + 3] = d;
  out[at + 4] = e;
  out[at + 5] = f;
}

/** Adds the work that a force and a moment on an item do on each unknown. */
export function scatter(map: MotionMap, item: number, force: Float64Array, at: number, out: Float64Array): void {
  const { starts, unknowns, places, motions } = map;
  for (let term = starts[item], end = starts[item + 1]; term < end; term++) {
    let work = 0;
    for (let c = 0; c < 6; c++) work += force[at + c] * motions[places[term] + c];
    out[unknowns[term]] += work;
  }
}
