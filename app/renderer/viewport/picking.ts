import { Matrix4 } from 'three';
import type { Vec3 } from '../../../src/nurbs/vector';
import type { Wires } from '../document/wires';
import type { Eye } from './camera';

export type Pixel = [x: number, y: number];

/** Where the pointer is on a wire: `along` the segment that starts at `point`. */
export interface WireHit {
  wire: number;
  point: number;
  along: number;
  distance: number;
}

/** The pixel of each point, as x and y. A point behind the eye is NaN, which no test below accepts. */
export function project(eye: Eye, origin: Vec3, positions: ArrayLike<number>): Float64Array {
  const camera = eye.camera();
  const toView = camera.matrixWorldInverse.clone().multiply(new Matrix4().makeTranslation(...origin));
  const m = toView.premultiply(camera.projectionMatrix).elements;
  const pixels = new Float64Array((2 * positions.length) / 3);
  for (let i = 0, o = 0; i < positions.length; i += 3, o += 2) {
    const [x, y, z] = [positions[i], positions[i + 1], positions[i + 2]];
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    const perW = w > 0 ? 1 / w : NaN;
    pixels[o] = ((1 + (m[0] * x + m[4] * y + m[8] * z + m[12]) * perW) * eye.width) / 2;
    pixels[o + 1] = ((1 - (m[1] * x + m[5] * y + m[9] * z + m[13]) * perW) * eye.height) / 2;
  }
  return pixels;
}

/** The index of the nearest point within `reach` pixels, or −1. */
export function nearestPoint(pixels: Float64Array, [x, y]: Pixel, reach: number): number {
  let [nearest, least] = [-1, reach * reach];
  for (let i = 0; i < pixels.length; i += 2) {
    const squared = (pixels[i] - x) ** 2 + (pixels[i + 1] - y) ** 2;
    if (squared < least) [nearest, least] = [i / 2, squared];
  }
  return nearest;
}

export function nearestWire(
  { starts }: Wires,
  pixels: Float64Array,
  [x, y]: Pixel,
  reach: number,
): WireHit | undefined {
  let hit: WireHit | undefined;
  let least = reach * reach;
  for (let wire = 0; wire + 1 < starts.length; wire++) {
    for (let point = starts[wire]; point + 1 < starts[wire + 1]; point++) {
      const ax = x - pixels[2 * point];
      const ay = y - pixels[2 * point + 1];
      const dx = pixels[2 * point + 2] - pixels[2 * point];
      const dy = pixels[2 * point + 3] - pixels[2 * point + 1];
      const along = Math.min(1, Math.max(0, (ax * dx + ay * dy) / (dx * dx + dy * dy + 1e-12)));
      const squared = (ax - along * dx) ** 2 + (ay - along * dy) ** 2;
      if (!(squared < least)) continue;
      least = squared;
      hit = { wire, point, along, distance: Math.sqrt(squared) };
    }
  }
  return hit;
}

/** A rectangle dragged on screen. */
export class PixelBox {
  private readonly low: Pixel;
  private readonly high: Pixel;
  /** As in Rhino: dragged leftwards it takes all that it touches, and rightwards only what is wholly inside. */
  private readonly crossing: boolean;

  constructor(from: Pixel, to: Pixel) {
    this.low = [Math.min(from[0], to[0]), Math.min(from[1], to[1])];
    this.high = [Math.max(from[0], to[0]), Math.max(from[1], to[1])];
    this.crossing = to[0] < from[0];
  }

  holds(pixels: Float64Array, point: number): boolean {
    const [x, y] = [pixels[2 * point], pixels[2 * point + 1]];
    return x >= this.low[0] && x <= this.high[0] && y >= this.low[1] && y <= this.high[1];
  }

  takes({ starts }: Wires, pixels: Float64Array, wire: number): boolean {
    for (let point = starts[wire]; point < starts[wire + 1]; point++) {
      if (!this.crossing && !this.holds(pixels, point)) return false;
      if (this.crossing && point > starts[wire] && this.cuts(pixels, point - 1)) return true;
    }
    return !this.crossing;
  }

  /** Clips the segment against each pair of sides (Liang and Barsky). */
  private cuts(pixels: Float64Array, point: number): boolean {
    let [enters, leaves] = [0, 1];
    for (let c = 0; c < 2; c++) {
      const start = pixels[2 * point + c];
      const step = pixels[2 * point + 2 + c] - start || 1e-9;
      const [a, b] = [(this.low[c] - start) / step, (this.high[c] - start) / step];
      enters = Math.max(enters, Math.min(a, b));
      leaves = Math.min(leaves, Math.max(a, b));
    }
    return enters <= leaves;
  }
}
