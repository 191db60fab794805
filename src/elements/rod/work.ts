import { STRAIN } from '../../sections/law';
import type { Patch } from '../../structure/frame';
import { lineLoadAt, type Loading } from '../../structure/loading';
import { POINT } from '../../structure/patch-point';
import { lumpLoad } from './equilibrium';
import { addAmplitudeWork } from './freedoms';
import { strainRows, type Rod } from './rod';
import { SAMPLE } from './sample';
import { FIELD } from './theory';

/** Fills `out` with the force, and no moment, per metre at each of a rod's Gauss points. */
export function spreadLoad(loading: Loading, patch: Patch, { basis: { points } }: Rod, out: Float64Array): void {
  const varies = loading.lines.has(patch.member);
  for (let g = 0; g < points.length; g++) {
    if (varies) lineLoadAt(loading, patch, points[g], out, 6 * g);
    else for (let c = 0; c < 3; c++) out[6 * g + c] = loading.uniform[3 * patch.member + c];
    out[6 * g + 3] = out[6 * g + 4] = out[6 * g + 5] = 0;
  }
}

/** What `patchLoad` works in, for any of some rods. The caller owns it. */
export class LoadRoom {
  private unknowns = new Float64Array(0);
  lumped = new Float64Array(0);
  onAmplitudes = new Float64Array(0);

  /** For the work on a rod's unknowns. */
  zeros({ layout }: Rod): Float64Array {
    if (this.unknowns.length < layout.size + 6) this.unknowns = new Float64Array(layout.size + 6);
    for (let i = 0; i < layout.size + 6; i++) this.unknowns[i] = 0;
    return this.unknowns;
  }

  fit({ basis }: Rod): this {
    if (this.lumped.length < 6 * basis.points.length) this.lumped = new Float64Array(6 * basis.points.length);
    if (this.onAmplitudes.length < FIELD.count * basis.size)
      this.onAmplitudes = new Float64Array(FIELD.count * basis.size);
    return this;
  }
}

/**
 * The work that the load on patch p does on each of its unknowns, rigid motion included. That, and the load lumped,
 * are in the room until its next use.
 */
export function patchLoad(loading: Loading, patch: Patch, p: number, rod: Rod, room: LoadRoom): Float64Array {
  const { lumped } = room.fit(rod);
  const out = room.zeros(rod);
  spreadLoad(loading, patch, rod, lumped);
  if (isLoaded(loading, patch.member)) {
    lumpLoad(rod, lumped);
    addForceWork(rod, room, out);
  }
  if (loading.strains[p] !== 0) addFreeStrainWork(rod, loading.strains[p], out);
  return out;
}

const isLoaded = ({ uniform, lines }: Loading, m: number): boolean =>
  uniform[3 * m] !== 0 || uniform[3 * m + 1] !== 0 || uniform[3 * m + 2] !== 0 || lines.has(m);

/** ∫ q·u ds, for forces that are lumped at the Gauss points. On the rigid motion, that is their whole wrench. */
function addForceWork(rod: Rod, { lumped, onAmplitudes }: LoadRoom, out: Float64Array): void {
  const { samples, layout } = rod;
  const { size, table, points } = rod.basis;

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
  addAmplitudeWork(rod, onAmplitudes, out);
  for (let i = 0; i < 6 * points.length; i += 6) for (let c = 0; c < 6; c++) out[layout.size + c] += lumped[i + c];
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
