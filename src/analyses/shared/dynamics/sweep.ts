import type { Route } from '../../../structure/frame';
import { mechanismError, restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { tooUneven } from '../statics/stiffness';
import { discretise } from '../linear/discrete';
import type { PatchForce } from '../../../elements/rod/field';
import { numberFreedoms } from '../linear/freedoms';
import { stiffnessOf } from '../linear/matrices';
import { withFactors } from '../linear/two-level';
import type { Matrices } from '../linear/dynamic-equilibrium';
import { basesInTime } from './bases';
import { addPatchForces } from '../linear/vectors';

/** Solves statics for forces that stand at one place after another along routes, with one factorisation. */
export function quasiStaticSweep<Value>(
  run: Run,
  routes: Route[],
  stands: PatchForce[][],
  read: (matrices: Matrices, x: Float64Array, forces: PatchForce[]) => Value,
): Value[] {
  const { nullModes, free } = restraintOf(run.frame);
  if (free) throw mechanismError(run, free);
  const discrete = discretise(run, numberFreedoms(run.frame, nullModes), basesInTime(run, 0, routes));
  const K = stiffnessOf(discrete);
  return withFactors(discrete, [[K, 1]], (factors) => {
    if (factors.isSingular || factors.negative > 0) throw tooUneven();
    return stands.map((forces, i) => {
      run.report({ message: 'Moving the load', fraction: i / stands.length });
      const x = addPatchForces(discrete, forces, new Float64Array(discrete.size));
      factors.solve(x);
      return read({ discrete, K }, x, forces);
    });
  });
}
