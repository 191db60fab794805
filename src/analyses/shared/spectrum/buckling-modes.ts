import type { MatrixSum } from '../../../fem/block';
import { describeNames, invalid } from '../../../messages/problems';
import { countBelow, type Pencil } from '../../../solvers/eigen';
import { tooUneven } from '../../../solvers/errors';
import type { Field } from '../../../structure/field';
import type { Frame, Member } from '../../../structure/frame';
import type { Discrete } from '../linear/discrete';
import { modeShapeOf } from '../linear/mode-shape';
import { mechanismError, restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { caseNamed, factorsOf } from '../statics/statics';
import { convergeModes } from './converge';
import { prestressOf, warnOfMovingLoads, type Prestress } from './prestress';
import { isTaut, refuseSlackCables, tautFrame } from './taut';

/** A factor that would strain the material by more than this is no buckling load. */
const ABSURD_STRAIN = 3;

/** A compression that is clearly no round-off is followed much further, as a model in unit quantities needs. */
const ABSURD_SQUEEZE = 1e3;

/** A stay then buckles within 0.1 % of the load that slackens it, and its modes stay apart. */
const EULER_SHARE = 1e-3;

type BucklingMode = { factor: number; slackening: Member[]; shape(): Field };

/** (K + G₀ + λG) x = 0, where G is the geometric stiffness of the case's forces, and G₀ that of any prestress. */
export function bucklingModes(run: Run, caseName: string, count: number): BucklingMode[] {
  const { frame, prestress, initial } = forcesOf(run, caseName);
  if (prestress.meanStrain === 0) return [];
  const isSqueezed = prestress.squeeze > 0.1 * prestress.meanStrain;
  const ceiling = (isSqueezed ? ABSURD_SQUEEZE : ABSURD_STRAIN) / prestress.meanStrain;
  let stable: number | undefined;
  const pencilOn = (discrete: Discrete): Pencil => {
    const [K, B] = [discrete.system.stiffness(), prestress.geometricOn(discrete)];
    const held: MatrixSum = [[K, 1]];
    if (initial) held.push([initial.geometricOn(discrete), 1]);
    const pencil: Pencil = { system: discrete.system, K: held, B, sign: -1, shift: 0, unstable: tooUneven };
    if (initial && countBelow(pencil, 0) > 0) {
      throw invalid('analyses', 'the prestress alone buckles the frame. Stiffen it, or pull the cables less.');
    }
    const available = countBelow(pencil, ceiling);
    if (available > 0) stable = stableFactor(run, pencil, ceiling, stable);
    return { ...pencil, available, shift: (stable ?? 0) / 2 };
  };
  const waveNumber = (p: number, factor: number): number =>
    prestress.waveNumber(p, factor) + (initial?.waveNumber(p, 1) ?? 0);
  const spectrum = { joints: prestress.joints, count, waveNumber, pencilOn };
  const { discrete, modes } = convergeModes({ ...run, frame }, spectrum);
  if (modes.length > 0) warnOfTwisting(run, prestress.pushes, modes[0].value);
  const slackAt = (factor: number): Member[] =>
    frame.members.filter(
      (member) =>
        isTaut(member) && factor * prestress.pushes[member.firstPatch] > 0.99 * initial!.pulls[member.firstPatch],
    );
  return modes.map(({ value, vector }) => ({
    factor: value,
    slackening: slackAt(value),
    shape: () => modeShapeOf(discrete, vector),
  }));
}

/** The shape of a case's buckling mode, counted from 1, with a largest displacement of 1 m. */
export function bucklingShape(run: Run, caseName: string, mode: number): Field {
  const found = bucklingModes(run, caseName, mode)[mode - 1];
  if (found) return found.shape();
  const fault = `"${caseName}" has no buckling mode ${mode} to take as an imperfection. Name another "case".`;
  throw invalid('analyses', fault);
}

/** The forces of a case, and those of any prestress, which no factor multiplies. */
function forcesOf(run: Run, caseName: string): { frame: Frame; prestress: Prestress; initial?: Prestress } {
  if (!run.frame.members.some(isTaut)) return { frame: run.frame, prestress: prestressOf(run, caseName) };
  const { free } = restraintOf(run);
  if (free) throw mechanismError(run, free);
  const { factors } = caseNamed(run.frame, caseName);
  warnOfMovingLoads(run, caseName, factors);
  const { frame, solve } = tautFrame(run, EULER_SHARE);
  const initial = solve(factorsOf(run.frame), 1);
  refuseSlackCables(frame, initial, 'the prestress');
  return { frame, prestress: solve(factors, 0), initial };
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
