import type { Energies } from '../../../elements/rod/energies';
import type { Frame } from '../../../structure/frame';
import type { Loading } from '../../../structure/loading';

/** An energy below this share of what heat and settlement could store if restrained is round-off. */
const ROUND_OFF = 1e-20;

/** The axial force that a loading's heat or settlement would give each patch if its member were held. */
export function restrainedForces(frame: Frame, { strains, settlements }: Loading): Float64Array {
  let move = 0;
  for (const values of settlements.values()) {
    move = Math.max(move, ...values.map((value, c) => Math.abs(value) * (c < 3 ? 1 : frame.size)));
  }
  return strains.map((strain, p) => {
    const { EA } = frame.members[frame.patches[p].member].law;
    return EA * (Math.abs(strain) + move / frame.size);
  });
}

/** The energy that is as good as none under a loading. It is 0 where only forces act. */
export function negligibleEnergy(frame: Frame, loading: Loading): number {
  return restrainedForces(frame, loading).reduce((sum, force, p) => {
    const { EA } = frame.members[frame.patches[p].member].law;
    return sum + (ROUND_OFF * force * force * frame.patches[p].length) / EA;
  }, 0);
}

/** The energy that is as good as none in one of the frame's cases. Load cases that cancel leave round-off too. */
export const roundOffEnergy = (energies: Energies, negligible: number[], factors: number[]): number =>
  factors.reduce((sum, f, c) => sum + f * f * (negligible[c] + 1e-14 * energies.ofLoadCase(c)), 0);

/** Bounds ‖error‖/‖exact‖ in the energy norm, for one of the frame's cases. */
export function errorBound(energies: Energies, negligible: number[], factors: number[]): number {
  const { energy, error } = energies.of(factors);
  const nothing = roundOffEnergy(energies, negligible, factors);
  if (energy <= nothing && error <= nothing) return 0;
  // Under forces alone ‖σ‖² = ‖u‖² + error, with ‖u‖ ≤ ‖exact‖ ≤ ‖σ‖, so this ratio is safe. Under imposed strain
  // the exact norm may be as small as the hypercircle allows.
  const isImposed = factors.some((factor, c) => factor !== 0 && negligible[c] > 0);
  return Math.sqrt(error / Math.max(isImposed ? energy - error : energy, 1e-6 * error, nothing));
}
