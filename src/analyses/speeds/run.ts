import { checkLimit } from '../../messages/limits';
import { invalid } from '../../messages/problems';
import { clamp } from '../../nurbs/closest';
import { norm, vectorAt } from '../../nurbs/vector';
import { MidpointRule } from '../../solvers/midpoint';
import type { MovingLoad } from '../../structure/frame';
import { movingForces, movingLoadsOf, routeLength } from '../../structure/moving-loads';
import { lowestOmega } from '../shared/dynamics/damping';
import { driveOn, dynamicsOf, type Dynamics } from '../shared/dynamics/dynamics';
import { quasiStaticSweep } from '../shared/dynamics/sweep';
import { probeDisplacements } from '../shared/linear/vectors';
import type { Run } from '../shared/run/run';
import { warnOfIgnoredPrestress } from '../shared/run/warnings';
import { caseNamed } from '../shared/statics/statics';
import type { SpeedsRequest, SpeedsResult } from './schema';

/** A crossing takes so many steps for each patch on the way, within these bounds. */
const CROSSING = { each: 40, least: 200, most: 2000 };
const STEPS_IN_PERIOD = 80;
/** At speed the peak comes after the load has left, so the run goes on for this many periods of the lowest mode. */
const PERIODS_AFTER = 2;

/** The dynamic amplification of a case's moving loads: the peak displacement at each speed over that of a quasi-static sweep. */
export function analyseSpeeds(run: Run, request: SpeedsRequest): void {
  warnOfIgnoredPrestress(run);
  const { frame, model } = run;
  const key = `analyses[${model.analyses.indexOf(request)}]`;
  const moving = movingLoadsOf(frame, caseNamed(frame, request.case).factors);
  if (moving.length === 0) throw invalid(`${key}.case`, `"${request.case}" has no load of type "moving". Add one.`);
  if (frame.probes.length === 0) throw invalid('probes', 'amplification is measured at probes. Add one.');
  const length = Math.max(...moving.map(({ route }) => routeLength(frame, route)));
  const at = (speed: number): MovingLoad[] => moving.map((load) => ({ ...load, speed }));
  const period = (2 * Math.PI) / lowestOmega(run);
  const patches = Math.max(
    ...moving.map(({ route }) => route.reduce((sum, { member }) => sum + frame.members[member].patchCount, 0)),
  );
  const stages = clamp(CROSSING.each * patches, CROSSING.least, CROSSING.most);
  const stepAt = (speed: number): number => Math.min(length / speed / stages, period / STEPS_IN_PERIOD);
  const stepsAt = (speed: number): number => Math.ceil((length / speed + PERIODS_AFTER * period) / stepAt(speed));
  const steps = request.speeds.reduce((sum, speed) => sum + stepsAt(speed), 0);
  checkLimit('steps', steps, `${key}.speeds`);

  const stands = Array.from({ length: stages + 1 }, (_, i) => movingForces(frame, at(length), i / stages));
  const routes = moving.map(({ route }) => route);
  const standing = quasiStaticSweep(run, routes, stands, ({ discrete }, x) => probeDisplacements(discrete, x));
  const zeros = frame.probes.map(() => 0);
  const still = standing.reduce(raisePeaks, zeros);
  const readings = frame.probes.map(({ name }, i) => [name, { static: still[i], peak: [], amplification: [] }]);
  const result: SpeedsResult = { type: 'speeds', speeds: [], probes: Object.fromEntries(readings) };
  run.answer(result);
  const dynamics = dynamicsOf(run, stepAt(Math.max(...request.speeds)), { factors: [], moving }, request.damping);
  request.speeds.forEach((speed, index) => {
    const tick = (): void =>
      run.report({ message: `Crossing at ${speed} m/s`, fraction: index / request.speeds.length });
    const peaks = crossAt(dynamics, at(speed), stepAt(speed), stepsAt(speed), tick);
    result.speeds.push(speed);
    frame.probes.forEach(({ name }, i) => {
      result.probes[name].peak.push(peaks[i]);
      result.probes[name].amplification.push(still[i] > 0 ? peaks[i] / still[i] : 1);
    });
  });
}

function crossAt(dynamics: Dynamics, moving: MovingLoad[], step: number, steps: number, tick: () => void): number[] {
  const stepper = new MidpointRule(dynamics, driveOn(dynamics.discrete, '', [], moving), step);
  let peaks = dynamics.discrete.frame.probes.map(() => 0);
  try {
    for (let n = 0; n < steps; n++) {
      tick();
      stepper.advance();
      peaks = raisePeaks(peaks, probeDisplacements(dynamics.discrete, stepper.position().x));
    }
  } finally {
    stepper.dispose();
  }
  return peaks;
}

const raisePeaks = (peaks: number[], displacements: Float64Array): number[] =>
  peaks.map((peak, i) => Math.max(peak, norm(vectorAt(displacements, 3 * i))));
