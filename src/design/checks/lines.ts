import { subtract, type Vec3 } from '../../nurbs/vector';
import { GROUND, type Frame } from '../../structure/frame';

/**
 * Patches that continue one another, however they were drawn: one beam, arch or column, as an engineer sees it.
 * Patch p has the ends 2p and 2p + 1. Cut v of a line is the place that has v of its patches before it.
 */
export interface Line {
  /** The end by which each patch is entered. */
  ends: number[];
  /** The cuts at its two ends, and at each joint, support or hinge between them. */
  stops: number[];
  /** The vertex at each stop. */
  vertices: number[];
  /** Nothing at all meets that end. */
  freeStart: boolean;
  freeEnd: boolean;
  closed: boolean;
}

/** Lines, and for each vertex the stops that are there. */
export interface LineNetwork {
  lines: Line[];
  stopsAt: { line: number; stop: number }[][];
}

/** A line goes on through a kink of less than 45°. */
const LEAST_COSINE = Math.SQRT1_2 + 1e-9;
/** Sines of slopes: within 1° of the vertical, within 20° of it, and 25° from level. */
const PLUMB = 0.9998;
export const UPRIGHT = 0.94;
const INCLINED = 0.42;
const NONE = -1;

export type Slope = 'upright' | 'inclined' | 'level';

export function nodeOf({ patches }: Frame, end: number): number {
  return end & 1 ? patches[end >> 1].endNode : patches[end >> 1].startNode;
}

export const vertexOf = (frame: Frame, end: number): number => frame.vertexOf[nodeOf(frame, end)];

/** The end, at a stop, of the patch that follows it (a positive sense) or comes before it. */
export const endAt = ({ ends, stops }: Line, stop: number, sense: number): number =>
  sense > 0 ? ends[stops[stop]] : ends[stops[stop] - 1] ^ 1;

/** Whether two ends at one vertex are free to turn on each other. */
export function isHinge(frame: Frame, a: number, b: number): boolean {
  const [one, other] = [nodeOf(frame, a), nodeOf(frame, b)];
  if (one === other) return false;
  return frame.vertices[frame.vertexOf[one]].constraints.some(
    ({ node, to, stiffness }) => to !== GROUND && (node === one || node === other) && stiffness.includes(0, 3),
  );
}

export const chordOf = ({ vertices }: Frame, from: number, to: number): Vec3 =>
  subtract(vertices[to].point, vertices[from].point);

function sineOf({ vertices }: Frame, from: number, to: number): number {
  const [a, b] = [vertices[from].point, vertices[to].point];
  return Math.abs(b[2] - a[2]) / Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2 + (b[2] - a[2]) ** 2);
}

/** That of the chord between two vertices. */
export function slopeOf(frame: Frame, from: number, to: number): Slope {
  const sine = sineOf(frame, from, to);
  return sine > UPRIGHT ? 'upright' : sine > INCLINED ? 'inclined' : 'level';
}

/** The lines of the patches whose rank is `most` or less. The others are taken not to be there. */
export function findLines(
  frame: Frame,
  ranks: Uint8Array = new Uint8Array(frame.patches.length),
  most = 0,
): LineNetwork {
  const endsAt = frame.vertices.map((): number[] => []);
  for (let end = 0; end < 2 * ranks.length; end++) if (ranks[end >> 1] <= most) endsAt[vertexOf(frame, end)].push(end);
  const onward = pairEnds(frame, endsAt, ranks);
  const supported = new Uint8Array(endsAt.length);
  for (const { vertices } of frame.supports) for (const vertex of vertices) supported[vertex] = 1;
  const isMet = (vertex: number, own: number): boolean => endsAt[vertex].length > own || supported[vertex] === 1;
  const taken = ranks.map((rank) => (rank > most ? 1 : 0));

  const follow = (start: number): Line => {
    const [ends, stops, vertices] = [[] as number[], [0], [vertexOf(frame, start)]];
    for (let end = start; end !== NONE;) {
      ends.push(end);
      taken[end >> 1] = 1;
      const far = end ^ 1;
      const vertex = vertexOf(frame, far);
      end = onward[far] === start ? NONE : onward[far];
      if (end !== NONE && !isMet(vertex, 2) && !isHinge(frame, far, end)) continue;
      stops.push(ends.length);
      vertices.push(vertex);
    }
    const [freeStart, freeEnd] = [!isMet(vertices[0], 1), !isMet(vertices[vertices.length - 1], 1)];
    return { ends, stops, vertices, freeStart, freeEnd, closed: onward[start] !== NONE };
  };

  // Open lines first. What is left is rings, each of which starts at one of its joints if it has any.
  const lines: Line[] = [];
  const isOpen = (end: number): boolean => onward[end] === NONE;
  for (const startsAt of [isOpen, (end: number) => isMet(vertexOf(frame, end), 2), () => true]) {
    for (let end = 0; end < onward.length; end++) if (!taken[end >> 1] && startsAt(end)) lines.push(follow(end));
  }
  const stopsAt: LineNetwork['stopsAt'] = endsAt.map(() => []);
  lines.forEach(({ vertices }, line) => vertices.forEach((vertex, stop) => stopsAt[vertex].push({ line, stop })));
  return { lines, stopsAt };
}

/** The same ring, from another of its stops. */
export function startRingAt(ring: Line, stop: number): Line {
  const { ends, stops, vertices } = ring;
  const cut = stops[stop];
  return {
    ...ring,
    ends: [...ends.slice(cut), ...ends.slice(0, cut)],
    stops: [...stops.slice(stop).map((v) => v - cut), ...stops.slice(1, stop + 1).map((v) => v + ends.length - cut)],
    vertices: [...vertices.slice(stop), ...vertices.slice(1, stop + 1)],
  };
}

/** For each end, the one that continues it: two that are each other's straightest way on. */
function pairEnds(frame: Frame, endsAt: number[][], ranks: Uint8Array): Int32Array {
  const { patches, members } = frame;
  const inward = inwardDirections(frame);
  const sines = Float64Array.from(patches, (_, p) => sineOf(frame, vertexOf(frame, 2 * p), vertexOf(frame, 2 * p + 1)));
  // A plumb column ends where a rafter or an arch springs from it, however smoothly, so that its sway is seen.
  const springsFrom = (p: number, column: number): boolean =>
    sines[column] > PLUMB && patches[column].degree === 1 && (patches[p].degree > 1 || sines[p] <= UPRIGHT);
  const choice = new Int32Array(2 * patches.length).fill(NONE);
  for (const ends of endsAt) {
    for (const a of ends) {
      const own = members[patches[a >> 1].member];
      let best = -Infinity;
      for (const b of ends) {
        let cosine = 0;
        for (let c = 0; c < 3; c++) cosine -= inward[3 * a + c] * inward[3 * b + c];
        if (cosine < LEAST_COSINE || springsFrom(a >> 1, b >> 1) || springsFrom(b >> 1, a >> 1)) continue;
        const other = members[patches[b >> 1].member];
        if (!own.cable !== !other.cable) continue;
        // Curves that touch at a tangent keep to themselves.
        const kinship = other === own ? 2e-6 : other.section === own.section ? 1e-6 : 0;
        const score = cosine + kinship - 1e-5 * ranks[b >> 1];
        if (score <= best) continue;
        best = score;
        choice[a] = b;
      }
    }
  }
  return choice.map((other, end) => (other !== NONE && choice[other] === end ? other : NONE));
}

function inwardDirections({ patches }: Frame): Float64Array {
  const directions = new Float64Array(6 * patches.length);
  for (let end = 0; end < 2 * patches.length; end++) {
    const { points, degree } = patches[end >> 1];
    const from = end & 1 ? 4 * degree : 0;
    const to = end & 1 ? from - 4 : 4;
    let size = 0;
    for (let c = 0; c < 3; c++) size += (directions[3 * end + c] = points[to + c] - points[from + c]) ** 2;
    for (let c = 0; c < 3; c++) directions[3 * end + c] /= Math.sqrt(size);
  }
  return directions;
}
