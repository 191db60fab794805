import { startsOf } from '../../fem/block';
import { angleBetween, subtract, vectorAt } from '../../nurbs/vector';
import type { Frame, Member, Patch } from '../../structure/frame';
import { POINT, samplePatch } from '../../structure/patch-point';
import { fractionAt } from '../../structure/station';

/** The little of a frame that drawing needs once it is sampled: cheap to send to a window. */
export interface FrameOutline extends Pick<Frame, 'origin' | 'size' | 'planeNormal'> {
  members: Omit<Member, 'curve'>[];
  patches: Pick<Patch, 'member' | 'length'>[];
}

/**
 * Stations along every member, in the order of the patches, relative to the frame's origin.
 * Both ends of each patch are stations, so a jump in a force is drawn as a step.
 */
export interface Samples {
  count: number;
  /** The stations of patch p run from `patchStart[p]` up to, not including, `patchStart[p + 1]`. */
  patchStart: Int32Array;
  patch: Int32Array;
  xi: Float64Array;
  /** The fraction of the member's length. */
  s: Float64Array;
  /** These four hold three numbers for each station. */
  positions: Float64Array;
  tangent: Float64Array;
  y: Float64Array;
  z: Float64Array;
}

const DEFAULT_BUDGET = 20_000;
const FINEST_TURN = Math.PI / 45;
const COARSEST_TURN = Math.PI / 12;

/** Chooses the stations. `budget` is about how many to spend, once each patch has the few that it cannot do without. */
export function sampleFrame(frame: Frame, budget = DEFAULT_BUDGET): Samples {
  const { patches } = frame;
  const perMetre = budget / patches.reduce((sum, patch) => sum + patch.length, 0);
  const patchStart = startsOf(patches.length, (p) => 1 + segmentsOf(patches[p], perMetre, frame.size));
  const samples = emptySamples(patchStart);
  const point = new Float64Array(POINT.size);
  patches.forEach((patch, p) => {
    const [first, last] = [patchStart[p], patchStart[p + 1] - 1];
    for (let i = first; i <= last; i++) {
      const xi = (i - first) / (last - first);
      samplePatch(patch, xi, point);
      samples.patch[i] = p;
      samples.xi[i] = xi;
      samples.s[i] = fractionAt(frame, { patch: p, xi });
      for (let c = 0; c < 3; c++) {
        samples.positions[3 * i + c] = point[POINT.position + c];
        samples.tangent[3 * i + c] = point[POINT.tangent + c];
        samples.y[3 * i + c] = point[POINT.y + c];
        samples.z[3 * i + c] = point[POINT.z + c];
      }
    }
  });
  return samples;
}

/** The first station of a member, and the one after its last. */
export function stationsOf(frame: FrameOutline, samples: Samples, member: number): [first: number, end: number] {
  const { firstPatch, patchCount } = frame.members[member];
  return [samples.patchStart[firstPatch], samples.patchStart[firstPatch + patchCount]];
}

/** The stations moved by `scale` times their displacement, and turned by `scale` times their rotation vector. */
export function poseSamples(samples: Samples, motion: Float64Array, scale: number): Samples {
  const positions = samples.positions.slice();
  const [tangent, y, z] = [samples.tangent.slice(), samples.y.slice(), samples.z.slice()];
  for (let i = 0; i < samples.count; i++) {
    for (let c = 0; c < 3; c++) positions[3 * i + c] += scale * motion[6 * i + c];
    const rx = motion[6 * i + 3];
    const ry = motion[6 * i + 4];
    const rz = motion[6 * i + 5];
    const size = Math.sqrt(rx * rx + ry * ry + rz * rz);
    if (size === 0) continue;
    const sin = Math.sin(scale * size) / size;
    const versine = (1 - Math.cos(scale * size)) / (size * size);
    turn(tangent, 3 * i, rx, ry, rz, sin, versine);
    turn(y, 3 * i, rx, ry, rz, sin, versine);
    turn(z, 3 * i, rx, ry, rz, sin, versine);
  }
  return { ...samples, positions, tangent, y, z };
}

/** Rodrigues' formula: v + sin·r×v + versine·r×(r×v). */
function turn(v: Float64Array, o: number, rx: number, ry: number, rz: number, sin: number, versine: number): void {
  const ax = ry * v[o + 2] - rz * v[o + 1];
  const ay = rz * v[o] - rx * v[o + 2];
  const az = rx * v[o + 1] - ry * v[o];
  v[o] += sin * ax + versine * (ry * az - rz * ay);
  v[o + 1] += sin * ay + versine * (rz * ax - rx * az);
  v[o + 2] += sin * az + versine * (rx * ay - ry * ax);
}

/** An even number, so that the middle of a span, where its moment usually peaks, is a station. */
function segmentsOf(patch: Patch, perMetre: number, size: number): number {
  const turn = sectionTurnOf(patch);
  const needed = Math.max(2, turn / COARSEST_TURN);
  const useful = Math.max(8, turn / FINEST_TURN, Math.min(64, (64 * patch.length) / size));
  return 2 * Math.ceil(Math.max(needed, Math.min(useful, Math.floor(perMetre * patch.length) - 1)) / 2);
}

/** About how far the section axes turn along a patch, in radians: by bending, by twist and by following the guide. */
export function sectionTurnOf({ degree, points, guide }: Patch): number {
  let turn = Math.abs(guide.twistEnd - guide.twistStart);
  if (guide.start !== guide.end) turn += angleBetween(guide.start, guide.end);
  for (let i = 4; i < 4 * degree; i += 4) {
    const before = subtract(vectorAt(points, i), vectorAt(points, i - 4));
    const after = subtract(vectorAt(points, i + 4), vectorAt(points, i));
    turn += angleBetween(before, after);
  }
  return turn;
}

function emptySamples(patchStart: Int32Array): Samples {
  const count = patchStart[patchStart.length - 1];
  const vectors = (): Float64Array => new Float64Array(3 * count);
  return {
    count,
    patchStart,
    patch: new Int32Array(count),
    xi: new Float64Array(count),
    s: new Float64Array(count),
    positions: vectors(),
    tangent: vectors(),
    y: vectors(),
    z: vectors(),
  };
}
