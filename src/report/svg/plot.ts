import { extent, nice, ticks } from 'd3-array';
import { figure, unitSymbol } from '../../results/amounts';
import type { Chart, Series } from '../../results/presentation';
import { unitSize, type Column } from '../../results/tables/table';
import { markup, type Content } from '../markup';
import { INK } from './glyphs';
import { pathData, rounded, type Pixel } from './path';
import { PALETTE, shortened, svgMarkup, WIDTHS, type Picture } from './sheet';

interface Axis {
  ticks: number[];
  /** From a value in the axis's unit, and from an SI value, to a pixel. */
  place(value: number): number;
  placeSi(value: number): number;
}

const BOX = { left: 50, right: WIDTHS.narrow - 14, top: 22, bottom: 182 };

const ring = ([x, y]: Pixel): Content => markup`<circle cx="${x}" cy="${y}" r="3" fill="#fff" stroke="${INK}"/>`;

/** A chart with as many lines as there are colours. Its dots are ringed. */
export function plot({ x, y, series: all }: Pick<Chart, 'x' | 'y' | 'series'>): Picture {
  const dots = all.filter(({ look }) => look === 'dots');
  const series = all.filter((one) => !dots.includes(one)).slice(0, PALETTE.length);
  const [xs, ys] = [series.flatMap((one) => one.x), series.flatMap((one) => one.y)];
  const [across, up] = [axisOf(x, xs, BOX.left, BOX.right), axisOf(y, ys, BOX.bottom, BOX.top)];
  const pixelsOf = (one: Series): Pixel[] => one.x.map((value, i) => [across.placeSi(value), up.placeSi(one.y[i])]);
  const lines = series.map((one, index) => {
    const runs: Pixel[][] = [[]];
    for (const pixel of pixelsOf(one)) {
      if (Number.isNaN(pixel[1])) runs.push([]);
      else runs.at(-1)!.push(pixel);
    }
    // A lone point is drawn as a line of no length.
    const data = runs.map((run) => run.length > 0 && pathData(run.length > 1 ? run : [run[0], run[0]]));
    return markup`<path stroke="${PALETTE[index]}" stroke-width="1.5" d="${data}"/>`;
  });
  const rings = dots.flatMap(pixelsOf).map(ring);
  const titles = [
    markup`<text x="2" y="11">${titleOf(y)}</text>`,
    markup`<text text-anchor="end" x="${BOX.right}" y="${BOX.bottom + 28}">${titleOf(x)}</text>`,
  ];
  const named = [...series, ...dots].filter(({ label }) => label !== '');
  const height = BOX.bottom + 34 + 14 * Math.ceil(named.length / 2);
  return { svg: svgMarkup(WIDTHS.narrow, height, [grid(across, up), lines, rings, titles, key(named)]), wide: false };
}

const titleOf = ({ label, unit }: Column): string => (unit ? `${label} (${unitSymbol(unit)})` : label);

/** Zero is always shown. */
function axisOf(column: Column, values: number[], from: number, to: number): Axis {
  const size = unitSize(column);
  const [least, greatest] = extent([0, ...values.map((value) => value / size)]) as [number, number];
  const noise = 1e-6 * (greatest - least);
  const [min, max] = noise > 0 ? nice(least + noise, greatest - noise, 5) : [0, 1];
  const place = (value: number): number => rounded(from + ((to - from) * (value - min)) / (max - min));
  return { ticks: ticks(min, max, 5), place, placeSi: (value) => place(value / size) };
}

function grid(across: Axis, up: Axis): Content {
  const colourOf = (tick: number): string => (tick === 0 ? '#5b6675' : '#e2e6eb');
  return [
    across.ticks.map((tick) => [
      markup`<path stroke="${colourOf(tick)}" d="M${across.place(tick)} ${BOX.top}V${BOX.bottom}"/>`,
      markup`<text class="tick" text-anchor="middle" x="${across.place(tick)}" y="${BOX.bottom + 13}">${figure(tick)}</text>`,
    ]),
    up.ticks.map((tick) => [
      markup`<path stroke="${colourOf(tick)}" d="M${BOX.left} ${up.place(tick)}H${BOX.right}"/>`,
      markup`<text class="tick" text-anchor="end" x="${BOX.left - 5}" y="${up.place(tick) + 3}">${figure(tick)}</text>`,
    ]),
  ];
}

function key(series: readonly Series[]): Content {
  return series.map(({ label, look }, index) => {
    const [x, y] = [BOX.left + 150 * (index % 2), BOX.bottom + 43 + 14 * Math.floor(index / 2)];
    return [
      look === 'dots'
        ? ring([x + 6, y - 3])
        : markup`<path stroke="${PALETTE[index]}" stroke-width="2" d="M${x} ${y - 3}h12"/>`,
      markup`<text class="tick" x="${x + 17}" y="${y}">${shortened(label)}</text>`,
    ];
  });
}
