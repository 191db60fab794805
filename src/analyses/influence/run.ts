import { reactionsOf } from '../../results/joint-forces';
import { probeOf } from '../../results/state';
import { routeLength, stationAlong } from '../../structure/moving-loads';
import { resolveRoute } from '../../structure/route';
import { quasiStaticSweep } from '../shared/dynamics/sweep';
import { balancedField } from '../shared/linear/dynamic-equilibrium';
import type { Run } from '../shared/run/run';
import { warnOfIgnoredPrestress } from '../shared/run/warnings';
import type { InfluenceRequest } from './schema';

/** What each probe and support reads as a force stands at each place along a route. */
export function analyseInfluence(run: Run, request: InfluenceRequest): void {
  warnOfIgnoredPrestress(run);
  const { frame, model } = run;
  const route = resolveRoute(frame, request.along, `analyses[${model.analyses.indexOf(request)}].along`);
  const length = routeLength(frame, route);
  const distance = Array.from({ length: request.positions }, (_, i) => (length * i) / (request.positions - 1));
  const force = request.force.map((value, c) => (c === frame.planeNormal ? 0 : value)) as typeof request.force;
  const stands = distance.map((at) => [{ ...stationAlong(frame, route, at)!, force }]);
  const readings = quasiStaticSweep(run, [route], stands, (matrices, x, forces) => {
    const { field, nodeLoads } = balancedField(matrices, x, { strained: x, factors: [], forces });
    const probes = frame.probes.map((probe) => probeOf(frame, field, probe));
    return { probes, reactions: reactionsOf(frame, field, { nodes: nodeLoads }) };
  });
  run.answer({
    type: 'influence',
    distance,
    probes: Object.fromEntries(frame.probes.map(({ name }, i) => [name, readings.map(({ probes }) => probes[i])])),
    reactions: frame.supports.map((_, i) => readings.map(({ reactions }) => reactions[i].force)),
  });
}
