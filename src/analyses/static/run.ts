import { judgePenalties } from '../../design/soft-penalty';
import type { Vec3 } from '../../nurbs/vector';
import { stateOf } from '../../results/state';
import type { Frame } from '../../structure/frame';
import type { Run } from '../shared/run/run';
import { warnOfIgnoredLoads, warnOfIgnoredPrestress } from '../shared/run/warnings';
import { DEFAULT_TOLERANCE, staticCase, staticsOf, type StaticCase } from '../shared/statics/statics';
import { checkStatics } from './check';
import type { StaticResult } from './schema';
import { judgeIgnoredPrestress, warnOfBound, warnOfCables, warnOfLargeMotion } from './warnings';

export function analyseStatic(run: Run): void {
  warnOfIgnoredPrestress(run);
  const { frame, model } = run;
  const statics = staticsOf(run);
  const solvedCases: StaticCase[] = [];
  const cases = frame.cases.map((item, index): [string, StaticResult['cases'][string]] => {
    run.report({ message: 'Recovering results', fraction: index / frame.cases.length });
    const solved = staticCase(statics, item);
    const { field, loading, nodeLoads } = solved;
    solvedCases.push(solved);
    const state = {
      ...stateOf(frame, field, nodeLoads, loading.settlements),
      totalLoad: totalLoad(frame, solved),
      errorBound: statics.bounds[index],
    };
    run.addShape({ name: item.name, kind: 'case', field, state });
    return [item.name, state];
  });
  const result: StaticResult = { type: 'static', cases: Object.fromEntries(cases) };
  run.answer(result);
  judgePenalties(run, () =>
    solvedCases.map(({ field, loading: { settlements } }, c) => ({
      field,
      settlements,
      energy: statics.energyOf(frame.cases[c]) / 2,
    })),
  );
  warnOfIgnoredLoads(run);
  warnOfBound(run, result, model.discretization.tolerance ?? DEFAULT_TOLERANCE);
  warnOfLargeMotion(run, statics, result);
  warnOfCables(run, statics);
  judgeIgnoredPrestress(run);
  run.showUnchecked();
  const fields = solvedCases.map(({ field }) => field);
  result.checks = run.check(() => checkStatics(run, statics, fields));
}

function totalLoad(frame: Frame, { loading, response }: StaticCase): Vec3 {
  const total: Vec3 = [0, 0, 0];
  for (let c = 0; c < 3; c++) {
    for (let node = 0; node < frame.vertexOf.length; node++) total[c] += loading.nodes[6 * node + c];
    for (let p = 0; p < frame.patches.length; p++) total[c] += response.wrenches[12 * p + 6 + c];
  }
  return total;
}
