import { nice, ticks } from 'd3-array';
import { indexOfLargest, QUANTITIES, type Plotted } from './values';

export type Rgb = [red: number, green: number, blue: number];

export interface ColourScale {
  min: number;
  max: number;
  /** Round values from `min` to `max`, for a legend. */
  ticks: number[];
  /** The scale is symmetric about zero, with one hue for each sign. */
  signed: boolean;
}

/** Viridis (van der Walt and Smith, 2015): lightness rises with the value, so it reads in any colour vision. */
const MAGNITUDES = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];
/** Blue for negative and orange for positive, through a grey that shows on light and dark ground. */
const SIGNS = [0x0b4f9c, 0x4a93cf, 0xb4b8bd, 0xe99536, 0xb84a00];
const UNKNOWN: Rgb = [140, 140, 140];
const TICK_COUNT = 5;

/** A scale with round ends that holds all the values. */
export function colourScale(values: ArrayLike<number>, quantity: Plotted): ColourScale {
  const { signed } = QUANTITIES[quantity];
  const largest = Math.abs(values[indexOfLargest(values)]) || 1;
  const [min, max] = nice(signed ? -largest : 0, largest, TICK_COUNT);
  return { min, max, ticks: ticks(min, max, TICK_COUNT), signed };
}

/** Each channel runs from 0 to 255. A value that is not known is grey. */
export function colourAt(scale: ColourScale, value: number): Rgb {
  const colour: Rgb = [0, 0, 0];
  writeColour(scale, value, colour, 0);
  return colour;
}

export function cssColour(scale: ColourScale, value: number): string {
  return `rgb(${colourAt(scale, value).join(',')})`;
}

/** Red, green and blue for each value. */
export function coloursOf(scale: ColourScale, values: ArrayLike<number>): Uint8Array {
  const colours = new Uint8Array(3 * values.length);
  for (let i = 0; i < values.length; i++) writeColour(scale, values[i], colours, 3 * i);
  return colours;
}

function writeColour({ min, max, signed }: ColourScale, value: number, out: Rgb | Uint8Array, offset: number): void {
  const stops = signed ? SIGNS : MAGNITUDES;
  const along = (stops.length - 1) * Math.min(1, Math.max(0, (value - min) / (max - min)));
  const below = Math.min(stops.length - 2, Math.floor(along));
  for (let c = 0; c < 3; c++) {
    const from = (stops[below] >> (16 - 8 * c)) & 255;
    const to = (stops[below + 1] >> (16 - 8 * c)) & 255;
    out[offset + c] = Number.isNaN(along) ? UNKNOWN[c] : Math.round(from + (along - below) * (to - from));
  }
}
