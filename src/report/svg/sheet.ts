import { cross, dot, GLOBAL_AXES, type Vec3 } from '../../nurbs/vector';
import { markup, type Content, type Markup } from '../markup';
import { pathData, rounded, type Pixel } from './path';
import { extentOf, type View } from './view';

export const WIDTHS = { wide: 720, narrow: 353 };

/** Colours that stay apart in any colour vision (Okabe and Ito, 2008). */
export const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#1c2430'];

export interface Picture {
  svg: Markup;
  wide: boolean;
}

const MARGIN = 18;
const TALLEST = { wide: 290, narrow: 260 };
const LONGEST_LABEL = 26;

export function svgMarkup(width: number, height: number, content: Content): Markup {
  return markup`<svg viewBox="0 0 ${width} ${Math.ceil(height)}" role="img">${content}</svg>`;
}

/** A picture in the making. It is sized to hold some sets of points, and is drawn on in pixels. */
export class Sheet {
  readonly width: number;
  /** Where the drawing ends and a legend may start. */
  readonly height: number;
  private readonly scale: number;
  private readonly corner: Pixel;
  private readonly marks: Content[] = [];
  private readonly labels: { at: Pixel; half: number; text: string }[] = [];

  constructor(
    private readonly view: View,
    sets: readonly ArrayLike<number>[],
    readonly wide: boolean,
  ) {
    const [[left, right], [bottom, top]] = [extentOf(sets, view.right), extentOf(sets, view.up)];
    const size = wide ? 'wide' : 'narrow';
    this.width = WIDTHS[size];
    this.scale = Math.min((this.width - 2 * MARGIN) / (right - left), TALLEST[size] / (top - bottom));
    this.height = this.scale * (top - bottom) + 2 * MARGIN + 10;
    this.corner = [this.width / 2 - (this.scale * (left + right)) / 2, MARGIN + this.scale * top];
  }

  /** Where the point with this index in a set falls. */
  pixel(points: ArrayLike<number>, index = 0): Pixel {
    const { right, up } = this.view;
    const [x, y, z] = [points[3 * index], points[3 * index + 1], points[3 * index + 2]];
    return [
      this.corner[0] + this.scale * (right[0] * x + right[1] * y + right[2] * z),
      this.corner[1] - this.scale * (up[0] * x + up[1] * y + up[2] * z),
    ];
  }

  /** Whether a direction points out of the page. */
  facesViewer(direction: Vec3): boolean {
    return dot(direction, cross(this.view.right, this.view.up)) > 0;
  }

  add(mark: Content): void {
    this.marks.push(mark);
  }

  stroke(polylines: readonly Pixel[][], colour: string, width: number): void {
    if (polylines.length === 0) return;
    this.add(markup`<path stroke="${colour}" stroke-width="${width}" d="${polylines.map(pathData).join('')}"/>`);
  }

  fill(polygons: readonly Pixel[][], colour: string, opacity = 1): void {
    if (polygons.length === 0) return;
    this.add(markup`<path fill="${colour}" opacity="${opacity}" d="${polygons.map(pathData).join('')}"/>`);
  }

  /** Centres text `rise` above a point, unless it would cover an earlier label. */
  label([x, y]: Pixel, whole: string, rise = 8): void {
    const text = shortened(whole);
    const half = 2.8 * text.length + 2;
    const at: Pixel = [Math.min(this.width - half, Math.max(half, x)), Math.max(10, y - rise + 4)];
    const isClear = this.labels.every(
      (other) => Math.abs(other.at[0] - at[0]) > half + other.half || Math.abs(other.at[1] - at[1]) > 11,
    );
    if (isClear) this.labels.push({ at, half, text });
  }

  /** `legend` goes in the strip beneath the drawing, beside the global axes. */
  finish(legend?: Content): Picture {
    this.drawAxes();
    const labels = this.labels.map(({ at: [x, y], half, text }) => [
      markup`<path class="plate" d="M${rounded(x - half)} ${rounded(y - 10)}h${rounded(2 * half)}v13h-${rounded(2 * half)}"/>`,
      markup`<text text-anchor="middle" x="${rounded(x)}" y="${rounded(y)}">${text}</text>`,
    ]);
    return { svg: svgMarkup(this.width, this.height + 33, [this.marks, labels, legend]), wide: this.wide };
  }

  private drawAxes(): void {
    const [x, y] = [10, this.height + 21];
    GLOBAL_AXES.forEach((axis, index) => {
      const [dx, dy] = [dot(axis, this.view.right), -dot(axis, this.view.up)];
      if (Math.hypot(dx, dy) < 0.1) return;
      const reach = 16 + 7 / Math.hypot(dx, dy);
      const [textX, textY] = [rounded(x + reach * dx - 3), rounded(y + reach * dy + 3.5)];
      const tip: Pixel = [x + 16 * dx, y + 16 * dy];
      this.stroke([[[x, y], tip]], '#5b6675', 0.8);
      this.add(markup`<text class="tick" x="${textX}" y="${textY}">${'XYZ'[index]}</text>`);
    });
  }
}

export function shortened(text: string): string {
  const characters = [...text];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…` : text;
}
