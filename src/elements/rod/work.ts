import { Scratch } from '../../linalg/scratch';
import { STRAIN } from '../../sections/law';
import type { Patch } from '../../structure/frame';
import { lineLoadAt, type Loading } from '../../structure/loading';
import { POINT } from '../../structure/patch-point';
import { addSpan, lumpLoad } from './equilibrium';
import { addAmplitudeWork } from './freedoms';
import { strainRows, type Rod } from './rod';
import { SAMPLE } from './sample';
import { FIELD } from './theory';

/** Fills `out` with the force, and no moment, per metre at each of a rod's Gauss points. */
export function spreadLoad(loading: Loading, patch: Patch, { basis: { points } }: Rod, out: Float64Array): void {
  for (let g = 0; g < points.length; g++) {
    lineLoadAt(loading, patch, points[g], out, 6 * g);
    out[6 * g + 3] = out[6 * g + 4] = out[6 * g + 5] = 0;
  }
}

const [loadRoom, workRoom] = [new Scratch(), new Scratch()];
const total = new Float64Array(6);

/**
 * Adds the work that the load on patch p does on each of its unknowns, rigid motion included. Returns that load,
 * lumped, which is good until the next call.
 */
export function patchLoad(loading: Loading, patch: Patch, p: number, rod: Rod, out: Float64Array): Float64Array {
  const lumped = loadRoom.take(6 * rod.basis.points.length);
  spreadLoad(loading, patch, rod, lumped);
  if (isLoaded(loading, patch.member)) {
    lumpLoad(rod, lumped);
    addForceWork(rod, lumped, out);
  }
  if (loading.strains[p] !== 0) addFreeStrainWork(rod, loading.strains[p], out);
  return lumped;
}

const isLoaded = ({ uniform, lines }: Loading, m: number): boolean =>
  uniform[3 * m] !== 0 || uniform[3 * m + 1] !== 0 || uniform[3 * m + 2] !== 0 || lines.has(m);

/** ∫ q·u ds, for forces that are lumped at the Gauss points. On the rigid motion, that is their whole wrench. */
function addForceWork(rod: Rod, lumped: Float64Array, out: Float64Array): void {
  const { samples, layout } = rod;
  const { size, table, points } = rod.basis;
  const onAmplitudes = workRoom.take(FIELD.count * size);
  for (let i = 0; i < FIELD.count * size; i++) onAmplitudes[i] = 0;
  for (let g = 0; g < points.length; g++) {
    const perWeight = 1 / samples[g * SAMPLE.size + POINT.weight];
    const x = perWeight * lumped[6 * g];
    const y = perWeight * lumped[6 * g + 1];
    const z = perWeight * lumped[6 * g + 2];
    for (let f = 0; f < size; f++) {
      const value = table[3 * size * g + f];
      onAmplitudes[6 * f] += value * x;
      onAmplitudes[6 * f + 1] += value * y;
      onAmplitudes[6 * f + 2] += value * z;
    }
  }
  addAmplitudeWork(layout, rod.endShapes, onAmplitudes, out);
  for (let c = 0; c < 6; c++) total[c] = 0;
  addSpan(total, lumped, 0, points.length);
  for (let c = 0; c < 6; c++) out[layout.size + c] += total[c];
}

/** ∫ EA ε₀ ε ds, for a free axial strain ε₀ such as that of heat. */
function addFreeStrainWork(rod: Rod, strain: number, out: Float64Array): void {
  const { samples, basis, layout, kind } = rod;
  const rows = strainRows(rod);
  for (let g = 0; g < basis.points.length; g++) {
    const scaled = strain * kind.roots[STRAIN.stretch] * samples[g * SAMPLE.size + SAMPLE.rootLength];
    const row = (g * layout.fields + STRAIN.stretch) * layout.size;
    for (let i = 0; i < layout.size; i++) out[i] += scaled * rows[row + i];
  }
}
