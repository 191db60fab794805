import { extent, nice, ticks } from 'd3-array';
import { unitSize, type Column } from '../../results/tables/table';
import { figure, unitSymbol } from '../format';
import { markup, type Content } from '../markup';
import { INK } from './glyphs';
import { pathData, rounded, type Pixel } from './path';
import { PALETTE, shortened, svgMarkup, WIDTHS, type Picture } from './sheet';

/** SI values. */
export type Point = [x: number, y: number];

export interface Series {
  name: string;
  points: Point[];
}

interface Axis {
  ticks: number[];
  /** From a value in the axis's unit, and from an SI value, to a pixel. */
  place(value: number): number;
  placeSi(value: number): number;
}

const BOX = { left: 50, right: WIDTHS.narrow - 14, top: 22, bottom: 182 };

/** A line plot of as many series as there are colours. `marks` are ringed. */
export function plot(x: Column, y: Column, all: readonly Series[], marks: readonly Point[] = []): Picture {
  const series = all.slice(0, PALETTE.length).filter(({ points }) => points.length > 0);
  const points = series.flatMap((one) => one.points);
  const across = axisOf(
    x,
    points.map(([value]) => value),
    BOX.left,
    BOX.right,
  );
  const up = axisOf(
    y,
    points.map(([, value]) => value),
    BOX.bottom,
    BOX.top,
  );
  const pixel = ([a, b]: Point): Pixel => [across.placeSi(a), up.placeSi(b)];
  const lines = series.map(({ points: line }, index) => {
    const data = pathData((line.length > 1 ? line : [line[0], line[0]]).map(pixel));
    return markup`<path stroke="${PALETTE[index]}" stroke-width="1.5" d="${data}"/>`;
  });
  const rings = marks
    .map(pixel)
    .map(([cx, cy]) => markup`<circle cx="${rounded(cx)}" cy="${rounded(cy)}" r="3" fill="#fff" stroke="${INK}"/>`);
  const titles = [
    markup`<text x="2" y="11">${titleOf(y)}</text>`,
    markup`<text text-anchor="end" x="${BOX.right}" y="${BOX.bottom + 28}">${titleOf(x)}</text>`,
  ];
  const named = series.filter(({ name }) => name !== '');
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
  return series.map(({ name }, index) => {
    const [x, y] = [BOX.left + 150 * (index % 2), BOX.bottom + 43 + 14 * Math.floor(index / 2)];
    return [
      markup`<path stroke="${PALETTE[index]}" stroke-width="2" d="M${x} ${y - 3}h12"/>`,
      markup`<text class="tick" x="${x + 17}" y="${y}">${shortened(name)}</text>`,
    ];
  });
}
