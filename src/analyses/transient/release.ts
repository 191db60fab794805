import { sumOfTwo, type MatrixSum } from '../../fem/block';
import { withFactor } from '../../fem/factor';
import type { Case } from '../../structure/frame';
import { loadingOf } from '../../structure/loading';
import type { Dynamics } from '../shared/dynamics/dynamics';
import { solveLoading } from '../shared/linear/vectors';
import type { Run } from '../shared/run/run';
import { warnOfMovingLoads } from '../shared/spectrum/prestress';
import { roughValue } from '../shared/spectrum/vibration';
import { staticsOf } from '../shared/statics/statics';

/**
 * A case's static displacement on the bases of a time history. Where a bar may spin there, K is singular;
 * a trace of M makes it regular, and correcting by the true residual takes that trace out again.
 */
export function staticStart(run: Run, { discrete, K, M }: Dynamics, { name, factors }: Case): Float64Array {
  warnOfMovingLoads(run, name, factors);
  const hasSpins = staticsOf(run).joints.restraints.length > discrete.joints.restraints.length;
  const regular: MatrixSum = sumOfTwo(1, K, hasSpins ? 1e-4 * roughValue(run.frame) : 0, M);
  return withFactor(discrete.system, regular, (factor) =>
    solveLoading(discrete, K, factor, loadingOf(run.frame, factors), name, hasSpins ? 12 : 2),
  );
}
