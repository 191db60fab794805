import type { Frame, Station } from '../../structure/frame';
import type { Field } from '../../structure/field';
import { FORCES } from '../../results/figures/values';
import type { ForceRanges, Range } from '../../results/check-schema';

/** The least and the greatest of one value for each of the named cases. Of equal values the first governs. */
export function rangeOf(values: readonly number[], names: readonly string[]): Range {
  let [least, greatest] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[least]) least = i;
    if (values[i] > values[greatest]) greatest = i;
  }
  return { min: values[least], minCase: names[least], max: values[greatest], maxCase: names[greatest] };
}

/** The range of each section force at a station over some cases. `fields` are those of `frame.cases`. */
export function envelopeAt(
  frame: Frame,
  fields: readonly Field[],
  cases: readonly number[],
  { patch, xi }: Station,
): ForceRanges {
  const record = new Float64Array(6);
  const values = FORCES.map(() => cases.map(() => 0));
  frame.loadCases.forEach((_, load) => {
    fields[load].forces(patch, xi, record);
    cases.forEach((c, nth) => {
      const factor = frame.cases[c].factors[load];
      for (let f = 0; f < 6 && factor; f++) values[f][nth] += factor * record[f];
    });
  });
  const names = cases.map((c) => frame.cases[c].name);
  const [N, Vy, Vz, T, My, Mz] = values.map((force) => rangeOf(force, names));
  return { N, Vy, Vz, T, My, Mz };
}
