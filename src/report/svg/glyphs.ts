import type { Section } from '../../model/properties';
import { subtract } from '../../nurbs/vector';
import { figure } from '../../results/amounts';
import type { Arrow } from '../../results/figures/arrows';
import { cssColour, type ColourScale } from '../../results/figures/colours';
import { unitSize, type Unit } from '../../results/tables/table';
import { sectionOutline } from '../../sections/outline';
import { GROUND, type Frame } from '../../structure/frame';
import { markup, type Content, type Markup } from '../markup';
import { pathData, rounded, type Pixel } from './path';
import type { Sheet } from './sheet';

export const INK = '#1c2430';
const LEGEND_STEPS = 40;

/** A block where a support stops some rotation, and otherwise a triangle: hollow if it slides or is sprung. */
export function drawSupports(sheet: Sheet, frame: Frame): void {
  const size = frame.supports.length > 40 ? 2.2 : 5;
  const glyphs: Record<'clamped' | 'pinned' | 'yielding', Pixel[][]> = { clamped: [], pinned: [], yielding: [] };
  frame.supports.forEach(({ point, vertices }, support) => {
    const fix = frame.vertices[vertices[0]].constraints.find(
      (constraint) => constraint.support === support && constraint.role === 'fix' && constraint.to === GROUND,
    );
    const held = (first: number): number => fix?.stiffness.slice(first, first + 3).filter(Boolean).length ?? 0;
    const isPlane = frame.planeNormal !== undefined;
    const kind = held(0) < (isPlane ? 2 : 3) ? 'yielding' : held(3) >= (isPlane ? 1 : 2) ? 'clamped' : 'pinned';
    const [x, y] = sheet.pixel(point);
    const top = kind === 'clamped' ? size : 0;
    glyphs[kind].push([
      [x - top, y],
      [x + top, y],
      [x + size, y + 1.6 * size],
      [x - size, y + 1.6 * size],
      [x - top, y],
    ]);
  });
  sheet.fill([...glyphs.clamped, ...glyphs.pinned], INK);
  sheet.fill(glyphs.yielding, '#fff');
  sheet.stroke(glyphs.yielding, INK, 1);
}

/** A ring at each point. */
export function drawRings(sheet: Sheet, points: readonly Pixel[], radius: number): void {
  const rings = points.map(([x, y]) => `M${rounded(x - radius)} ${rounded(y)}a${radius} ${radius} 0 1 0 0-.01`);
  if (points.length > 0) sheet.add(markup`<path fill="#fff" stroke="${INK}" d="${rings.join('')}"/>`);
}

/** A moment is its axis with two heads, or seen along that axis, an arc. A force seen end on is a ring. */
export function drawArrows(sheet: Sheet, arrows: readonly Arrow[], colour: string): void {
  const [shafts, heads, endOn]: [Pixel[][], Pixel[][], Pixel[]] = [[], [], []];
  for (const { kind, tail, tip } of arrows) {
    const [from, to] = [sheet.pixel(tail), sheet.pixel(tip)];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const size = Math.min(0.5 * length, kind === 'line' || arrows.length > 60 ? 4.5 : 7);
    if (length >= 1) {
      shafts.push([from, to]);
      heads.push(headOf(from, to, size, 0), ...(kind === 'moment' ? [headOf(from, to, size, 0.9)] : []));
    } else if (kind === 'moment') {
      const arc = arcAbout(to, sheet.facesViewer(subtract(tip, tail)));
      shafts.push(arc);
      heads.push(headOf(arc[arc.length - 3], arc[arc.length - 1], 7, 0));
    } else endOn.push(to);
  }
  sheet.stroke(shafts, colour, arrows.length > 12 ? 0.8 : 1.2);
  sheet.fill(heads, colour);
  drawRings(sheet, endOn, 5);
}

/** A triangle that points from one pixel at another, and stands `back` times its own size short of it. */
function headOf(from: Pixel, to: Pixel, size: number, back: number): Pixel[] {
  const part = size / Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [dx, dy] = [part * (to[0] - from[0]), part * (to[1] - from[1])];
  const [x, y] = [to[0] - back * dx, to[1] - back * dy];
  return [
    [x, y],
    [x - dx - 0.36 * dy, y - dy + 0.36 * dx],
    [x - dx + 0.36 * dy, y - dy - 0.36 * dx],
  ];
}

function arcAbout([x, y]: Pixel, anticlockwise: boolean): Pixel[] {
  return Array.from({ length: 17 }, (_, k) => {
    const angle = Math.PI / 2 + (anticlockwise ? 1 : -1) * (0.7 + 0.3 * k);
    return [x + 11 * Math.cos(angle), y - 11 * Math.sin(angle)];
  });
}

/** A bar of the scale's colours, for the strip beneath a drawing. */
export function colourLegend(sheet: Sheet, scale: ColourScale, unit: Unit): Content {
  const width = 220;
  const [left, top] = [sheet.width - width - 46, rounded(sheet.height + 6)];
  const step = width / LEGEND_STEPS;
  const bar = Array.from({ length: LEGEND_STEPS }, (_, k) => {
    const colour = cssColour(scale, scale.min + ((k + 0.5) / LEGEND_STEPS) * (scale.max - scale.min));
    return markup`<path fill="${colour}" d="M${left + k * step} ${top}h${step + 0.4}v7h-${step + 0.4}"/>`;
  });
  const isCrowded = scale.ticks.some((tick) => figure(tick / unitSize(unit)).length * scale.ticks.length > 36);
  const ticks = scale.ticks.map((tick, index) => {
    const x = rounded(left + (width * (tick - scale.min)) / (scale.max - scale.min));
    const text = !(isCrowded && index % 2 === 1) && figure(tick / unitSize(unit));
    return markup`<text class="tick" text-anchor="middle" x="${x}" y="${top + 19}">${text}</text>`;
  });
  return [bar, ticks, markup`<text class="tick" x="${left + width + 7}" y="${top + 7}">${unit.unit}</text>`];
}

/** A section's outline at the size of a line of text, with y to the right and z up. */
export function sectionIcon(section: Section, colour: string): Markup {
  const loops = sectionOutline(section);
  const scale = 11 / Math.max(...loops.flat(2).map(Math.abs));
  const data = loops.map((loop) => `${pathData(loop.map(([y, z]) => [12 + scale * y, 12 - scale * z]))}z`).join('');
  return markup`<svg width="24" height="24"><path fill="${colour}" stroke="${colour}" stroke-width=".6" d="${data}"/></svg>`;
}
