import { significant } from '../../src/messages/numbers';
import type { Dimension } from '../../src/model/quantity';
import { add, type Vec3 } from '../../src/nurbs/vector';
import { coloursOf, type ColourScale } from '../../src/results/figures/colours';
import type { Samples } from '../../src/results/figures/samples';
import type { Shape } from '../../src/results/solution';
import type { Frame, Member } from '../../src/structure/frame';
import { RESULT_KEY } from '../marks';
import type { UserText } from '../reading/text';
import type { Canvas, Label, LayerRef } from './canvas';

/** Where the extras of one shape are drawn. */
export interface Sheet {
  canvas: Canvas;
  frame: Frame;
  samples: Samples;
  shape: Shape;
  scale: number;
  /** A layer under the shape's own, or under `parent`. */
  layer(name: string, parent?: LayerRef, hidden?: boolean): LayerRef;
}

const UNITS: Partial<Record<Dimension, [symbol: string, size: number]>> = {
  length: ['mm', 1e-3],
  force: ['kN', 1e3],
  moment: ['kNm', 1e3],
  stress: ['MPa', 1e6],
};
const LEGEND_STEPS = 32;

/** Marks an object as a result, and says which member it is of. */
export function resultLabel(layer: LayerRef, member?: Member, text: UserText = []): Label {
  const label: UserText = member && member.label !== member.name ? [[`${RESULT_KEY}.label`, member.label]] : [];
  return { layer, name: member?.name, text: [[RESULT_KEY, member?.id ?? 'figure'], ...label, ...text] };
}

export function describeValue(value: number, dimension?: Dimension): string {
  const [symbol, size] = (dimension && UNITS[dimension]) ?? ['', 1];
  return `${significant(value / size, 3)} ${symbol}`.trim();
}

/** An upright bar of the colours with its values. It stands `column` places beyond the frame, in X. */
export function drawLegend(
  { canvas, frame, samples }: Sheet,
  layer: LayerRef,
  legend: { title: string; colours: ColourScale; dimension?: Dimension; column: number },
): void {
  const { min, max, ticks } = legend.colours;
  const [width, height] = [0.02 * frame.size, 0.25 * frame.size];
  const foot = add(cornerOf(samples.positions), [(3 + 8 * legend.column) * width, 0, 0]);
  const at = (across: number, value: number): Vec3 => add(foot, [across, 0, (height * (value - min)) / (max - min)]);
  const values = Array.from({ length: 2 * LEGEND_STEPS + 2 }, (_, i) => min + ((i >> 1) * (max - min)) / LEGEND_STEPS);
  const triangles = Array.from({ length: LEGEND_STEPS }, (_, k) => [0, 1, 3, 0, 3, 2].map((i) => 2 * k + i)).flat();
  const positions = values.flatMap((value, i) => at((i % 2) * width, value));
  const label = { ...resultLabel(layer), name: 'Legend' };
  canvas.mesh({ positions, triangles, colours: coloursOf(legend.colours, values) }, label);
  for (const tick of ticks) canvas.dot(at(3 * width, tick), describeValue(tick, legend.dimension), label);
  canvas.dot(at(width, max + 0.15 * (max - min)), legend.title, label);
}

/** The largest x, and the least y and z. */
function cornerOf(positions: Float64Array): Vec3 {
  const corner: Vec3 = [-Infinity, Infinity, Infinity];
  positions.forEach((value, i) => (corner[i % 3] = (i % 3 === 0 ? Math.max : Math.min)(corner[i % 3], value)));
  return corner;
}
