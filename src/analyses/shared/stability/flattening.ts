import { minIndex } from 'd3-array';
import { freeStrainLoad } from '../../../elements/rod/collocation';
import type { Geometric, StabilityCase, StabilitySystem } from './system';

/**
 * A shallow arch or dome sinks as it shortens, which raises its thrust, and it snaps far below its linear buckling
 * factor. To find that, every compressed patch is shortened a little, and the forces that then lean on the sunken shape,
 * −G u, are put on the frame.
 */
export interface Flattening {
  /** The patches whose compression grows so much that they may snap through. */
  snapping: number[];
  /** For each patch, the compression to add in a buckling check, and the largest ratio by which that raises any. */
  morePush: Float64Array;
  mostGain: number;
  /** For each patch, the compressive strain that the flattening under the case itself adds. */
  strains: Float64Array;
}

const SHORTENING = 1e-3;
/** Two shallow bars gain this strain from the shortening at about half the load at which they snap. */
const SNAPPING_STRAIN = 1e-4;
/** The added compression shortens the patch further. This covers that, up to the `SNAPPING_STRAIN`. */
const FEEDBACK = 1.4;
/** The root mean square slope of a half sine wave that is out of true by 1/1,000 of its length. */
const IMPERFECT_SLOPE = Math.PI / 1000 / Math.SQRT2;
/** Below this part of the largest, a patch's compression is taken as none. */
const NEGLIGIBLE = 1e-3;

/** Under `margin` times the forces of G, with the slope that `slopeOn` gives each patch. */
export function flatteningOf(
  system: StabilitySystem,
  G: Geometric,
  slopeOn: (p: number) => number,
  margin = 1,
): Flattening {
  const { unknowns, frame } = system;
  const pushes = G.pushes.map((push) => margin * push);
  const least = NEGLIGIBLE * pushes.reduce((most, push) => Math.max(most, push), 0);
  const compressed = [...pushes.keys()].filter((p) => pushes[p] > least);
  const sunken = shorteningLoad(system, compressed);
  system.solve(sunken);
  const response = unknowns.multiply(G.matrix, sunken, undefined, -margin);
  system.solve(response);
  const flattening = noFlattening(pushes.length);
  const [local, work] = unknowns.scratch;
  for (const p of compressed) {
    const collocation = system.collocationOf(p);
    unknowns.gather(system.block, p, response, local);
    freeStrainLoad(collocation, -1, work);
    // The work of a unit shortening is the compression times the length.
    let added = 0;
    for (let i = 0; i < collocation.width; i++) added += (work[i] * local[i]) / frame.patches[p].length;
    const { EA } = frame.members[frame.patches[p].member].law;
    if (added > SNAPPING_STRAIN * EA) flattening.snapping.push(p);
    flattening.strains[p] = (FEEDBACK * (added / EA) * pushes[p]) / EA / SHORTENING;
    const growth = added / pushes[p];
    if (!(growth > 1e-6)) continue;
    const bowing = (slopeOn(p) + IMPERFECT_SLOPE) ** 2 / 2;
    // The first is a rule that was fitted to the collapse of shallow steel arches under even loads.
    const gain = Math.max(0.9 + Math.sqrt(growth), koiterGain((growth * bowing) / SHORTENING));
    flattening.morePush[p] = (gain - 1) * pushes[p];
    flattening.mostGain = Math.max(flattening.mostGain, gain);
  }
  return flattening;
}

const noFlattening = (patches: number): Flattening => ({
  snapping: [],
  morePush: new Float64Array(patches),
  mostGain: 1,
  strains: new Float64Array(patches),
});

/** A case stands for the others in the patches where they push no more than this many times as hard. */
const STANDING_FOR = 1.6;
/** A patch that is never strained by this part of the most strained one needs no case to stand for it. */
const SLIGHT = 0.01;

/**
 * More flattening than any of many cases has, from a few of them: those that come nearest to each patch's largest
 * compression are raised to cover it, and given the largest slopes of all.
 */
export function flatteningEnvelope(system: StabilitySystem, cases: readonly StabilityCase[]): Flattening {
  const { patches, members } = system.frame;
  const pushes = system.pushesIn(cases);
  const most = patches.map((_, p) => pushes.reduce((largest, own) => Math.max(largest, own[p]), 0));
  const strains = patches.map(({ member }, p) => most[p] / members[member].law.EA);
  const least = SLIGHT * strains.reduce((largest, strain) => Math.max(largest, strain), 0);
  const slopes: number[] = [];
  const slopeOn = (p: number): number => (slopes[p] ??= system.slopeOn(cases, p));
  const envelope = noFlattening(patches.length);
  for (let open = [...patches.keys()].filter((p) => strains[p] > least); open.length > 0;) {
    const left = pushes.map((own) => open.filter((p) => STANDING_FOR * own[p] < most[p]));
    const chosen = minIndex(left, ({ length }) => length);
    const own = flatteningOf(system, system.geometric([cases[chosen]]), slopeOn, STANDING_FOR);
    envelope.snapping = envelope.snapping.concat(own.snapping);
    envelope.mostGain = Math.max(envelope.mostGain, own.mostGain);
    for (const key of ['morePush', 'strains'] as const)
      envelope[key] = envelope[key].map((value, p) => Math.max(value, own[key][p]));
    open = left[chosen];
  }
  return envelope;
}

/**
 * The buckling load over the snapping load, where a first-order bow a₀ shortens the chord enough to raise the thrust by
 * the part g. The bow grows as a = a₀ / (1 − (1 + g a²/a₀²)/gain), which has a solution only while
 * 1 − 1/gain ≥ 3 (g / 4 gain)^⅓. That is Koiter's two-thirds power law, and uneven loads make it bite.
 */
function koiterGain(g: number): number {
  let gain = 1;
  for (let round = 0; round < 12; round++) gain = 1 + 3 * Math.cbrt((g * gain * gain) / 4);
  return gain;
}

function shorteningLoad(system: StabilitySystem, patches: number[]): Float64Array {
  const { unknowns } = system;
  const load = new Float64Array(unknowns.size);
  const [work] = unknowns.scratch;
  for (const p of patches) {
    freeStrainLoad(system.collocationOf(p), -SHORTENING, work);
    unknowns.scatter(system.block, p, work, load);
  }
  return load;
}
