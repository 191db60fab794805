import { withFactor } from '../../../fem/factor';
import { tooUneven } from '../../../solvers/errors';
import type { PatchForce, Route } from '../../../structure/frame';
import { discretise } from '../linear/discrete';
import type { Matrices } from '../linear/dynamic-equilibrium';
import { jointsOf } from '../linear/joints';
import { addPatchForces } from '../linear/vectors';
import { mechanismError, restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { basesInTime } from './bases';

/** Solves statics for forces that stand at one place after another along routes, with one factorisation. */
export function quasiStaticSweep<Value>(
  run: Run,
  routes: Route[],
  stands: PatchForce[][],
  read: (matrices: Matrices, x: Float64Array, forces: PatchForce[]) => Value,
): Value[] {
  const { nullModes, free } = restraintOf(run);
  if (free) throw mechanismError(run, free);
  const discrete = discretise(run, jointsOf(run, nullModes), basesInTime(run, 0, routes));
  const K = discrete.system.stiffness();
  return withFactor(discrete.system, [[K, 1]], (factors) => {
    if (!factors.isDefinite) throw tooUneven();
    return stands.map((forces, i) => {
      run.report({ message: 'Moving the load', fraction: i / stands.length });
      const x = addPatchForces(discrete, forces, new Float64Array(discrete.system.size));
      factors.solve(x);
      return read({ discrete, K }, x, forces);
    });
  });
}
