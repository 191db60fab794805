import type { Case } from '../../structure/frame';
import { addTo } from '../../linalg/vector';
import { loadingOf } from '../../structure/loading';
import { roughValue } from '../shared/spectrum/vibration';
import type { Run } from '../shared/run/run';
import { warnOfMovingLoads } from '../shared/spectrum/prestress';
import { staticsOf } from '../shared/statics/statics';
import type { Freedoms } from '../shared/linear/freedoms';
import { settled } from '../shared/linear/loads';
import { multiply } from '../shared/linear/matrices';
import { withFactors } from '../shared/linear/two-level';
import type { Dynamics } from '../shared/dynamics/dynamics';
import { loadVector } from '../shared/linear/vectors';

/**
 * A case's static displacement on the bases of a time history. Where a bar may spin there, K is singular;
 * a trace of M makes it regular, and correcting by the true residual takes that trace out again.
 */
export function staticStart(run: Run, { discrete, K, M }: Dynamics, { name, factors }: Case): Float64Array {
  const { frame, freedoms } = discrete;
  warnOfMovingLoads(run, name, factors);
  const nullModeCount = ({ settlements }: Freedoms): number => settlements.filter(({ nullMode }) => nullMode).length;
  const hasSpins = nullModeCount(staticsOf(run).freedoms) > nullModeCount(freedoms);
  const trace = hasSpins ? 1e-4 * roughValue(frame) : 0;
  const loading = loadingOf(frame, factors);
  const load = loadVector(discrete, loading);
  const x = addTo(new Float64Array(discrete.size), 1, settled(frame, freedoms, loading, name));
  withFactors(
    discrete,
    [
      [K, 1],
      [M, trace],
    ],
    (solver) => {
      for (let pass = 0; pass < (hasSpins ? 12 : 2); pass++) {
        const residual = multiply(discrete, K, x, load.slice(), -1);
        solver.solve(residual);
        addTo(x, 1, residual);
      }
    },
  );
  return x;
}
