import { describeMembers, idsOf } from '../../design/reason';
import { describeNames, invalid, quote } from '../../messages/problems';
import type { AnalysisOf } from '../../model/schema/analyses';
import { countBelow, type Pencil } from '../../solvers/eigen';
import type { Field } from '../../structure/field';
import type { Frame, Member } from '../../structure/frame';
import type { Discrete } from '../shared/linear/discrete';
import { stiffnessOf } from '../shared/linear/matrices';
import type { Sum } from '../shared/linear/two-level';
import { mechanismError, restraintOf } from '../shared/mechanism/mechanism';
import type { Run } from '../shared/run/run';
import { convergeModes, shapeOf } from '../shared/spectrum/converge';
import { prestressOf, warnOfMovingLoads, type Prestress } from '../shared/spectrum/prestress';
import { isTaut, refuseSlackCables, tautFrame } from '../shared/spectrum/taut';
import { caseNamed } from '../shared/statics/statics';
import { tooUneven } from '../shared/statics/stiffness';

/** A factor that would strain the material by more than this is no buckling load. */
const ABSURD_STRAIN = 3;
/** A compression that is clearly no round-off is followed much further, as a model in unit quantities needs. */
const ABSURD_SQUEEZE = 1e3;

export function analyseBuckling(run: Run, request: AnalysisOf<'buckling'>): void {
  const modes = bucklingModes(run, request.case, request.modes);
  run.answer({ type: 'buckling', case: request.case, factors: modes.map(({ factor }) => factor) });
  modes.forEach(({ factor, shape }, i) =>
    run.addShape({ name: `${request.case} buckling ${i + 1}`, kind: 'mode', value: factor, field: shape() }),
  );
  if (modes[0]?.slackening.length) {
    const message =
      `At ${modes[0].factor.toPrecision(3)} times ${quote(request.case)}, ${describeMembers(modes[0].slackening)} would go slack. ` +
      'The frame may bear more without them: a "nonlinear" analysis follows it.';
    run.warn({ code: 'cable-compression', message, members: idsOf(modes[0].slackening) });
  }
  if (modes.length === 0) {
    const message = `"${request.case}" cannot buckle the structure: no positive multiple that a material could bear makes it unstable.`;
    run.warn({ code: 'no-buckling', message });
  } else if (modes[0].factor < 1) {
    const message = `The structure buckles at ${modes[0].factor.toPrecision(3)} times "${request.case}", before that load is reached.`;
    run.warn({ code: 'buckles', message });
  }
  if (modes.length > 0 && modes.length < request.modes) {
    const message = `"${request.case}" has only ${modes.length} of the ${request.modes} buckling modes asked for.`;
    run.warn({ code: 'fewer-modes', message });
  }
}

/** With the shear centre off the centroid, twist and bending buckle together, at a load that this rod overrates. */
function warnOfTwisting(run: Run, pushes: number[], factor: number): void {
  const { members, planeNormal } = run.frame;
  const prone = members.filter(({ section: { shape, A, Iy, Iz }, law, firstPatch, patchCount }) => {
    if (planeNormal !== undefined || !['angle', 'T', 'channel'].includes(shape.shape)) return false;
    const twistingLoad = (law.GJ * A) / (Iy + Iz);
    return pushes.slice(firstPatch, firstPatch + patchCount).some((push) => factor * push > 0.1 * twistingLoad);
  });
  if (prone.length === 0) return;
  const message =
    `${describeNames(prone.map(({ label }) => label))} may buckle sooner by twisting, as angles, Ts and channels do in ` +
    'compression. Batten does not find that mode: check it by hand.';
  run.warn({ code: 'torsional-buckling', message, members: prone.map(({ id }) => id) });
}

/** The shape of a case's buckling mode, counted from 1, with a largest displacement of 1 m. */
export function bucklingShape(run: Run, caseName: string, mode: number): Field {
  const found = bucklingModes(run, caseName, mode)[mode - 1];
  if (found) return found.shape();
  throw invalid(
    'analyses',
    `"${caseName}" has no buckling mode ${mode} to take as an imperfection. Name another "case".`,
  );
}

/** A stay then buckles within 0.1 % of the load that slackens it, and its modes stay apart. */
const EULER_SHARE = 1e-3;

/** The forces of a case, and those of any prestress, which no factor multiplies. */
function forcesOf(run: Run, caseName: string): { frame: Frame; prestress: Prestress; initial?: Prestress } {
  if (!run.frame.members.some(isTaut)) return { frame: run.frame, prestress: prestressOf(run, caseName) };
  const { free } = restraintOf(run.frame);
  if (free) throw mechanismError(run, free);
  const { factors } = caseNamed(run.frame, caseName);
  warnOfMovingLoads(run, caseName, factors);
  const { frame, solve } = tautFrame(run, EULER_SHARE);
  const initial = solve(
    factors.map(() => 0),
    1,
  );
  refuseSlackCables(frame, initial, 'the prestress');
  return { frame, prestress: solve(factors, 0), initial };
}

/** (K + G₀ + λG) x = 0, where G is the geometric stiffness of the case's forces, and G₀ that of any prestress. */
function bucklingModes(
  run: Run,
  caseName: string,
  count: number,
): { factor: number; slackening: Member[]; shape(): Field }[] {
  const { frame, prestress, initial } = forcesOf(run, caseName);
  if (prestress.meanStrain === 0) return [];
  const isSqueezed = prestress.squeeze > 0.1 * prestress.meanStrain;
  const ceiling = (isSqueezed ? ABSURD_SQUEEZE : ABSURD_STRAIN) / prestress.meanStrain;
  let stable: number | undefined;
  const pencilOn = (discrete: Discrete): Pencil => {
    const [K, B] = [stiffnessOf(discrete), prestress.geometricOn(discrete)];
    const held: Sum = initial
      ? [
          [K, 1],
          [initial.geometricOn(discrete), 1],
        ]
      : [[K, 1]];
    const pencil: Pencil = { discrete, K: held, B, sign: -1, shift: 0, unstable: tooUneven };
    if (initial && countBelow(pencil, 0) > 0) {
      throw invalid('analyses', 'the prestress alone buckles the frame. Stiffen it, or pull the cables less.');
    }
    const available = countBelow(pencil, ceiling);
    if (available > 0) stable = stableFactor(run, pencil, ceiling, stable);
    return { ...pencil, available, shift: (stable ?? 0) / 2 };
  };
  const waveNumber = (p: number, factor: number): number =>
    prestress.waveNumber(p, factor) + (initial?.waveNumber(p, 1) ?? 0);
  const { pencil, modes } = convergeModes(
    { ...run, frame },
    { freedoms: prestress.freedoms, count, waveNumber, pencilOn },
  );
  if (modes.length > 0) warnOfTwisting(run, prestress.pushes, modes[0].value);
  const slackAt = (factor: number): Member[] =>
    frame.members.filter(
      (member) =>
        isTaut(member) && factor * prestress.pushes[member.firstPatch] > 0.99 * initial!.pulls[member.firstPatch],
    );
  return modes.map(({ value, vector }) => ({
    factor: value,
    slackening: slackAt(value),
    shape: () => shapeOf(pencil.discrete, vector),
  }));
}

/**
 * A stable factor within a few times of the lowest unstable one, by bisection. A thin tie would buckle under a tiny
 * negative factor, and only a shift near the wanted ones keeps such modes from drowning them.
 */
function stableFactor(run: Run, pencil: Pencil, unstable: number, guess: number | undefined): number {
  if (guess !== undefined && countBelow(pencil, guess) === 0) return guess;
  let [low, high] = [1e-17 * unstable, guess ?? unstable];
  while (high > 8 * low) {
    run.report({ message: 'Bracketing the buckling load' });
    const middle = Math.sqrt(low * high);
    if (countBelow(pencil, middle) === 0) low = middle;
    else high = middle;
  }
  return low;
}
