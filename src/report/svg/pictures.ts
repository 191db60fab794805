import { permute, sort } from 'd3-array';
import { amount } from '../../results/amounts';
import { loadArrows, type Arrow } from '../../results/figures/arrows';
import { colourScale, cssColour, type ColourScale } from '../../results/figures/colours';
import { autoScale } from '../../results/figures/deformed';
import { buildDiagram } from '../../results/figures/diagram';
import { poseSamples, sampleFrame, stationsOf, type Samples } from '../../results/figures/samples';
import { indexOfLargest, sampleMotion, valuesOf, type Force, type Plotted } from '../../results/figures/values';
import type { Shape } from '../../results/solution';
import { UNITS, type Unit } from '../../results/tables/table';
import type { Frame } from '../../structure/frame';
import { groupBy } from '../../structure/network/partition';
import { colourLegend, drawArrows, drawRings, drawSupports, INK } from './glyphs';
import type { Pixel } from './path';
import { PALETTE, Sheet, type Picture } from './sheet';
import { sizeAlong, viewOf } from './view';

const STATIONS = 6000;
const COLOUR_STEPS = 24;
const MOST_LABELS = 30;
/** With more patches than this, diagrams and the undeformed frame would only blacken a picture. */
const DENSE = 600;
const [ALWAYS_WIDE, DETAILED] = [0, 2.2];
const GHOST = '#c3c9d2';
const ARROW_UNITS = { force: UNITS.force, moment: UNITS.moment, line: UNITS.lineForce };

/** Draws one frame in the ways that the report needs. */
export class Pictures {
  readonly samples: Samples;
  readonly isDense: boolean;
  private readonly weight: number;

  constructor(private readonly frame: Frame) {
    this.samples = sampleFrame(frame, STATIONS);
    const count = frame.patches.length;
    this.isDense = count > DENSE;
    this.weight = count > 10 * DENSE ? 0.35 : this.isDense ? 0.8 : count > 100 ? 1.3 : 2;
  }

  /** Members in the colours given, with supports, the joints and releases that are not rigid, and names. */
  model(colourOf: (member: number) => string): Picture {
    const { frame, samples } = this;
    const sheet = this.sheet([], ALWAYS_WIDE);
    const lines = this.polylines(sheet, samples.positions);
    for (const [colour, own] of groupBy(lines.keys(), colourOf)) sheet.stroke(permute(lines, own), colour, this.weight);
    drawSupports(sheet, frame);
    const hinges = [
      ...frame.joints.filter(({ type }) => type === 'ball' || type === 'hinge'),
      ...frame.vertices.filter(({ constraints }) => constraints.some(({ role }) => role === 'release')),
    ];
    const rings = this.isDense ? [] : hinges.map(({ point }) => sheet.pixel(point));
    drawRings(sheet, rings, 2.6);
    if (frame.supports.length <= MOST_LABELS) {
      frame.supports.forEach(({ point, label }) => sheet.label(sheet.pixel(point), label, -17));
    }
    for (const member of frame.members.length <= MOST_LABELS ? frame.members.keys() : []) {
      const [first, end] = stationsOf(frame, samples, member);
      const middle = first + samples.s.subarray(first, end).findIndex((s) => s >= 0.45);
      sheet.label(sheet.pixel(samples.positions, middle), frame.members[member].label);
    }
    return sheet.finish();
  }

  /** Nothing where a case has no point or line load. */
  loads(factors: readonly number[]): Picture | undefined {
    const arrows = loadArrows(this.frame, this.samples, factors);
    if (arrows.length === 0) return undefined;
    const sheet = this.sheet([arrows.flatMap(({ tail }) => tail)]);
    sheet.stroke(this.polylines(sheet, this.samples.positions), '#8792a1', 0.7 * this.weight);
    drawSupports(sheet, this.frame);
    const every = Math.ceil(arrows.length / 1500);
    const drawn = arrows.filter((_, index) => index % every === 0);
    drawArrows(sheet, drawn, PALETTE[1]);
    for (const { kind, tail, value } of labelled(arrows))
      sheet.label(sheet.pixel(tail), amount(value, ARROW_UNITS[kind], 3), kind === 'moment' ? 18 : 8);
    return sheet.finish();
  }

  /** Coloured by displacement, over the frame as drawn. */
  deformed(shape: Shape): Picture & { scale: number } {
    const { frame, samples } = this;
    const motion = sampleMotion(samples, shape.field);
    const values = valuesOf(frame, samples, 'displacement', motion);
    const largest = indexOfLargest(values);
    const scale = autoScale(frame, shape, values[largest]);
    const { positions } = poseSamples(samples, motion, scale);
    const sheet = this.sheet([positions]);
    if (!this.isDense) sheet.stroke(this.polylines(sheet, samples.positions), GHOST, 0.5 * this.weight);
    const colours = this.colour(sheet, positions, values, 'displacement');
    if (shape.kind === 'mode') return { ...sheet.finish(), scale };
    drawRings(sheet, [sheet.pixel(positions, largest)], 2.6);
    return { ...sheet.finish(colourLegend(sheet, colours, UNITS.displacement)), scale };
  }

  /** The frame as drawn, coloured by a value at each station, with a ring at the largest. */
  coloured(values: Float64Array, quantity: Plotted, unit: Unit, wide = false): Picture {
    const sheet = this.sheet([], wide ? ALWAYS_WIDE : DETAILED);
    const colours = this.colour(sheet, this.samples.positions, values, quantity);
    drawRings(sheet, [sheet.pixel(this.samples.positions, indexOfLargest(values))], 2.6);
    return sheet.finish(colourLegend(sheet, colours, unit));
  }

  /** A diagram on the members, with its extremes written in; or for a dense frame, the members coloured. */
  force(values: Float64Array, force: Force, unit: Unit): Picture {
    if (this.isDense) return this.coloured(values, force, unit);
    const { frame, samples } = this;
    const { tips } = buildDiagram(frame, samples, force, values);
    const sheet = this.sheet([tips], DETAILED);
    for (const sign of [-1, 1]) {
      const colour = PALETTE[sign < 0 ? 0 : 1];
      const areas = this.areas(sheet, tips, (station) => sign * values[station]);
      sheet.fill(areas, colour, 0.25);
      sheet.stroke(areas, colour, 0.7);
      const peak = indexOfLargest(values.map((value) => Math.max(0, sign * value)));
      if (sign * values[peak] < 0.01 * Math.abs(values[indexOfLargest(values)])) continue;
      const [at, base] = [sheet.pixel(tips, peak), sheet.pixel(samples.positions, peak)];
      sheet.label(at, amount(values[peak], unit, 3), at[1] > base[1] ? -9 : 8);
    }
    sheet.stroke(this.polylines(sheet, samples.positions), INK, 0.6 * this.weight);
    drawSupports(sheet, frame);
    return sheet.finish();
  }

  /** It takes the page's width if the frame is `wideFrom` times as long as it is high, and otherwise shares it. */
  private sheet(others: ArrayLike<number>[], wideFrom = 4): Sheet {
    const { positions } = this.samples;
    const view = viewOf(this.frame, positions, others);
    const isLong = sizeAlong([positions], view.right) > wideFrom * sizeAlong([positions], view.up);
    return new Sheet(
      view,
      [positions, ...others],
      wideFrom === ALWAYS_WIDE || (isLong && this.frame.patches.length > 12),
    );
  }

  private polylines(sheet: Sheet, positions: Float64Array): Pixel[][] {
    return this.frame.members.map((_, member) => {
      const [first, end] = stationsOf(this.frame, this.samples, member);
      return Array.from({ length: end - first }, (_, i) => sheet.pixel(positions, first + i));
    });
  }

  /** One path for each step of colour, the largest values on top. */
  private colour(sheet: Sheet, positions: Float64Array, values: Float64Array, quantity: Plotted): ColourScale {
    const scale = colourScale(values, quantity);
    const step = (scale.max - scale.min) / COLOUR_STEPS;
    const runs: { level: number; line: Pixel[] }[] = [];
    this.polylines(sheet, positions).forEach((line, member) => {
      const [first] = stationsOf(this.frame, this.samples, member);
      const levelAt = (i: number): number => Math.round((values[first + i] + values[first + i + 1]) / 2 / step);
      for (let from = 0, to = 1; to < line.length; to++) {
        if (to + 1 < line.length && Object.is(levelAt(to), levelAt(from))) continue;
        runs.push({ level: levelAt(from), line: line.slice(from, to + 1) });
        from = to;
      }
    });
    const byLevel = groupBy(runs, ({ level }) => level);
    for (const [level, own] of sort(byLevel, ([key]) => Math.abs(key) || 0)) {
      const lines = own.map(({ line }) => line);
      sheet.stroke(lines, cssColour(scale, level * step), (sheet.wide ? 1.2 : 0.9) * this.weight);
    }
    drawSupports(sheet, this.frame);
    return scale;
  }

  /** The outline of each stretch of a member where a value is positive, between the member and the diagram's tips. */
  private areas(sheet: Sheet, tips: Float64Array, valueAt: (station: number) => number): Pixel[][] {
    return this.polylines(sheet, this.samples.positions).flatMap((line, member) => {
      const [first] = stationsOf(this.frame, this.samples, member);
      const zeroAfter = (i: number): Pixel[] => {
        if (i < 0 || i + 1 === line.length) return [];
        const t = valueAt(first + i) / (valueAt(first + i) - valueAt(first + i + 1));
        return [[line[i][0] + t * (line[i + 1][0] - line[i][0]), line[i][1] + t * (line[i + 1][1] - line[i][1])]];
      };
      const areas: Pixel[][] = [];
      for (let from = 0, to = 0; from < line.length; from = ++to) {
        while (to < line.length && valueAt(first + to) > 0) to++;
        if (to === from) continue;
        const base = [...zeroAfter(from - 1), ...line.slice(from, to), ...zeroAfter(to - 1)];
        const edge = Array.from({ length: to - from }, (_, i) => sheet.pixel(tips, first + from + i));
        areas.push([base[0], ...edge, ...base.reverse()]);
      }
      return areas;
    });
  }
}

/** Each of a few point loads, and otherwise only the largest arrow of each kind. */
function labelled(arrows: Arrow[]): Arrow[] {
  return (['force', 'moment', 'line'] as const).flatMap((kind) => {
    const ofKind = arrows.filter((arrow) => arrow.kind === kind).sort((a, b) => b.value - a.value);
    return kind !== 'line' && ofKind.length <= 6 ? ofKind : ofKind.slice(0, 1);
  });
}
