/** On the page, in pixels, with y downwards. */
export type Pixel = [x: number, y: number];

/** A point that lies nearer than this to a straight run adds nothing that can be seen. */
const FLATNESS = 0.12;

export const rounded = (value: number): number => Math.round(10 * value) / 10;

/** SVG path data for a polyline, kept short: tenths of a pixel, relative steps, and no points along straight runs. */
export function pathData(points: readonly Pixel[]): string {
  let [x, y] = points[0].map(rounded);
  let data = `M${x} ${y}l`;
  for (let i = 1, from = 0; i < points.length; i++) {
    if (i + 1 < points.length && isStraight(points, from, i + 1)) continue;
    const [dx, dy] = [rounded(points[i][0] - x), rounded(points[i][1] - y)];
    data += `${from === 0 || dx < 0 ? '' : ' '}${dx}${dy < 0 ? '' : ' '}${dy}`;
    [x, y, from] = [x + dx, y + dy, i];
  }
  return data;
}

function isStraight(points: readonly Pixel[], from: number, to: number): boolean {
  const [x, y] = points[from];
  const [dx, dy] = [points[to][0] - x, points[to][1] - y];
  const square = dx * dx + dy * dy || 1;
  for (let i = from + 1; i < to; i++) {
    const [px, py] = [points[i][0] - x, points[i][1] - y];
    const along = Math.min(1, Math.max(0, (px * dx + py * dy) / square));
    if ((px - along * dx) ** 2 + (py - along * dy) ** 2 > FLATNESS ** 2) return false;
  }
  return true;
}
