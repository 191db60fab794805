import { LinearField } from '../../../elements/rod/field';
import { maxDisplacement } from '../../../results/state';
import type { Field } from '../../../structure/field';
import type { Frame } from '../../../structure/frame';
import { responseOf, type Discrete } from './discrete';

/** A mode's shape, with a largest displacement of 1 m. One of twist alone is scaled to move a section's edge so far. */
export function modeShapeOf(discrete: Discrete, vector: Float64Array): Field {
  const { frame } = discrete;
  const response = responseOf(discrete, vector);
  const field = (): Field => new LinearField(frame, discrete, response, { lump: (_, out) => void out.fill(0) });
  const moved = maxDisplacement(frame, field()).value;
  const twisted = largestTwist(frame, field());
  const size = moved > 1e-4 * twisted ? moved : twisted;
  for (const values of [response.nodes, response.local]) for (let i = 0; i < values.length; i++) values[i] /= size || 1;
  return field();
}

function largestTwist({ members, patches }: Frame, field: Field): number {
  const motion = new Float64Array(6);
  let largest = 0;
  for (let p = 0; p < patches.length; p += Math.ceil(patches.length / 200)) {
    for (const xi of [0.21, 0.5, 1]) {
      field.motion(p, xi, motion);
      const turn = Math.hypot(motion[3], motion[4], motion[5]) * members[patches[p].member].section.depth;
      largest = Math.max(largest, turn);
    }
  }
  return largest;
}
