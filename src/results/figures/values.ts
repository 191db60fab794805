import type { Dimension } from '../../model/quantity';
import { normalStress } from '../../sections/stress';
import { utilisationOf } from '../../sections/utilisation';
import type { Field } from '../../structure/field';
import { openingForceAtStation } from '../opening';
import type { FrameOutline, Samples } from './samples';

/** The section forces, in the order in which a field gives them. */
export const FORCES = ['N', 'Vy', 'Vz', 'T', 'My', 'Mz'] as const;
export type Force = (typeof FORCES)[number];
export type Plotted = 'displacement' | Force | 'stress' | 'utilisation';

export const QUANTITIES: Record<Plotted, { label: string; dimension?: Dimension; signed: boolean }> = {
  displacement: { label: 'Displacement', dimension: 'length', signed: false },
  N: { label: 'Axial force N', dimension: 'force', signed: true },
  Vy: { label: 'Shear force Vy', dimension: 'force', signed: true },
  Vz: { label: 'Shear force Vz', dimension: 'force', signed: true },
  T: { label: 'Torque T', dimension: 'moment', signed: true },
  My: { label: 'Bending moment My', dimension: 'moment', signed: true },
  Mz: { label: 'Bending moment Mz', dimension: 'moment', signed: true },
  stress: { label: 'Normal stress', dimension: 'stress', signed: false },
  utilisation: { label: 'Utilisation', signed: false },
};

/** Six numbers for each station: its displacement and its rotation vector, in global axes. */
export const sampleMotion = (samples: Samples, field: Field): Float64Array => sampleRecords(samples, field, 'motion');

/** Six numbers for each station: the section forces. */
export const sampleForces = (samples: Samples, field: Field): Float64Array => sampleRecords(samples, field, 'forces');

/** One quantity at each station. NaN stands where a section's shape or a material's strength is not known. */
export function sampleValues(frame: FrameOutline, samples: Samples, field: Field, quantity: Plotted): Float64Array {
  const records = quantity === 'displacement' ? sampleMotion(samples, field) : sampleForces(samples, field);
  return valuesOf(frame, samples, quantity, records);
}

/** As `sampleValues`, from records already sampled: the motion for a displacement, and otherwise the forces. */
export function valuesOf(
  frame: FrameOutline,
  samples: Samples,
  quantity: Plotted,
  records: Float64Array,
): Float64Array {
  const values = new Float64Array(samples.count);
  const component = FORCES.indexOf(quantity as Force);
  const record = new Float64Array(6);
  for (let i = 0; i < samples.count; i++) {
    for (let c = 0; c < 6; c++) record[c] = records[6 * i + c];
    const { section, material } = frame.members[frame.patches[samples.patch[i]].member];
    if (component >= 0) values[i] = record[component];
    else if (quantity === 'displacement') values[i] = Math.sqrt(record[0] ** 2 + record[1] ** 2 + record[2] ** 2);
    else if (quantity === 'stress') values[i] = normalStress(section, record) ?? NaN;
    else {
      const opening = material.transverseStrength ? openingForceAtStation(frame, samples, i, record) : 0;
      values[i] = utilisationOf(section, material, record, opening) ?? NaN;
    }
  }
  return values;
}

/** The index of the value of largest size, or −1 where none is known. */
export function indexOfLargest(values: ArrayLike<number>): number {
  let [index, largest] = [-1, -1];
  for (let i = 0; i < values.length; i++) {
    if (!(Math.abs(values[i]) > largest)) continue;
    index = i;
    largest = Math.abs(values[i]);
  }
  return index;
}

function sampleRecords(samples: Samples, field: Field, part: 'motion' | 'forces'): Float64Array {
  const records = new Float64Array(6 * samples.count);
  const record = new Float64Array(6);
  for (let i = 0; i < samples.count; i++) {
    field[part](samples.patch[i], samples.xi[i], record);
    for (let c = 0; c < 6; c++) records[6 * i + c] = record[c];
  }
  return records;
}
