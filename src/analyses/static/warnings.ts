import { checkedCases } from '../../design/checks/cases';
import { followMend, isFollowed } from '../../design/coverage';
import { advise, describeMembers, hasWarned, idsOf } from '../../design/reason';
import { LARGE_ROTATION, LARGE_SHARE_OF_SIZE } from '../../design/stability';
import { describeLength, describeNames, quote } from '../../messages/problems';
import type { Case, Member } from '../../structure/frame';
import type { Run } from '../shared/run/run';
import { prestressedMembers } from '../shared/run/warnings';
import { superpose, type Statics } from '../shared/statics/statics';
import type { StaticResult } from './schema';

/** An error bound that leaves stresses and buckling factors in doubt. */
const TOO_ROUGH = 0.05;

export function warnOfBound(run: Run, { cases }: StaticResult, tolerance: number): void {
  const { degree, spans } = run.model.discretization;
  if (Object.values(cases).some(({ errorBound }) => errorBound > TOO_ROUGH)) {
    const message = `The answer is too rough to check: its error bound is above ${100 * TOO_ROUGH} %. Leave "discretization" out.`;
    run.warn({ code: 'unchecked', key: 'discretization', message });
  }
  const missed = Object.entries(cases).filter(([, { errorBound }]) => errorBound > tolerance);
  if (missed.length === 0) return;
  const worst = Math.max(...missed.map(([, { errorBound }]) => errorBound));
  const cause =
    degree === undefined && spans === undefined
      ? 'Refining no longer lowers it, because of round-off.'
      : 'The basis is fixed too coarsely: raise "degree" or "spans", or leave both out.';
  const names = describeNames(missed.map(([name]) => name));
  const message = `The error bound of ${names} is ${worst.toPrecision(2)}, above the tolerance of ${tolerance}. ${cause}`;
  run.warn({ code: 'error-bound', key: 'discretization', message });
}

export function warnOfLargeMotion(run: Run, { rods, responses }: Statics, { cases }: StaticResult): void {
  const { frame } = run;
  // A bar's spin about its own axis moves nothing, so only the turn that each patch's start gives its chord counts.
  const turns = responses.map(({ local }) => {
    const turn = new Float64Array(3 * rods.rods.length);
    rods.rods.forEach(({ chord }, p) => {
      const [at, length] = [rods.offsets[p + 1] - 3, frame.patches[p].length];
      for (let c = 0; c < 3; c++) {
        turn[3 * p + c] =
          (local[at + ((c + 1) % 3)] * chord[(c + 2) % 3] - local[at + ((c + 2) % 3)] * chord[(c + 1) % 3]) / length;
      }
    });
    return turn;
  });
  const large = frame.cases.filter(
    ({ name, factors }) =>
      cases[name].maxDisplacement.value > LARGE_SHARE_OF_SIZE * frame.size ||
      superpose(factors, (c) => turns[c]).some((turn) => Math.abs(turn) > LARGE_ROTATION),
  );
  if (large.length === 0) return;
  const { value, member } = large
    .map(({ name }) => cases[name].maxDisplacement)
    .reduce((a, b) => (b.value > a.value ? b : a));
  const moving = frame.members.find(({ name }) => name === member)!;
  const finding =
    `The displacements of ${describeNames(large.map(({ name }) => name))} are too large for linear theory: ` +
    `${quote(moving.label)} moves ${describeLength(value)}.`;
  const open = large.find((item) => isLeftToLinearTheory(run, item));
  const advice = 'Stiffen the structure, or use a "nonlinear" analysis.';
  const warning = { code: 'large-displacement', ...advise(run, finding, advice), members: [moving.id] };
  if (!open) run.remark({ ...warning, mend: undefined });
  else run.warn(hasWarned(run, 'soft-penalty') ? warning : { ...warning, mend: followMend(open.name) });
}

/** Whether the verdict rests on a case's linear answer. */
export function isLeftToLinearTheory(run: Run, item: Case): boolean {
  const { model, frame } = run;
  const lists = ['strengthCases', ...(model.limits.spanOverDeflection ? (['deflectionCases'] as const) : [])] as const;
  const isChecked = lists.some((list) => checkedCases(model, frame, list).some((c) => frame.cases[c] === item));
  return isChecked && !isFollowed(run, item.name);
}

/** Gives a reason if the verdict rests on a linear answer that leaves something out. */
function judgeLinearTheory(run: Run, cases: Case[], members: Member[], leftOut: string): void {
  const open = cases.filter((item) => isLeftToLinearTheory(run, item)).map(({ name }) => name);
  if (open.length === 0) return;
  const message = `Under ${describeNames(open)} nothing checks ${leftOut}. Add a "nonlinear" analysis.`;
  run.warn({ code: 'unchecked', message, members: idsOf(members), mend: followMend(open[0]) });
}

export function warnOfCables(run: Run, { rods, responses }: Statics): void {
  const { members, cases } = run.frame;
  const cables = members.filter(({ cable }) => cable);
  if (cables.length === 0) return;
  // The force along each patch's chord, at its middle.
  const tensions = responses.map(({ wrenches }) =>
    Float64Array.from(rods.rods, ({ chord }, p) =>
      chord.reduce(
        (sum, x, c) => sum + (x * (wrenches[12 * p + c] + wrenches[12 * p + 6 + c] / 2)) / Math.hypot(...chord),
        0,
      ),
    ),
  );
  const slack = { cases: [] as Case[], members: new Set<Member>() };
  const hasCombinations = cases.some(({ combination }) => combination);
  for (const item of cases.filter((one) => one.combination || !hasCombinations || isLeftToLinearTheory(run, one))) {
    const { name, factors } = item;
    const tension = superpose(factors, (c) => tensions[c]);
    const noise = 1e-6 * tension.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const pushed = cables.filter(({ firstPatch, patchCount }) =>
      tension.subarray(firstPatch, firstPatch + patchCount).some((value) => value < -noise),
    );
    if (pushed.length === 0) continue;
    const message =
      `In "${name}" the cable ${describeMembers(pushed)} is in compression, where it would ` +
      'go slack. A linear analysis lets it push; use a "nonlinear" one.';
    run.warn({ code: 'cable-compression', message, members: idsOf(pushed) });
    slack.cases.push(item);
    for (const member of pushed) slack.members.add(member);
  }
  judgeLinearTheory(run, slack.cases, [...slack.members], 'the frame once its cables have gone slack');
}

export function judgeIgnoredPrestress(run: Run): void {
  const stressed = prestressedMembers(run.frame);
  if (stressed.length === 0) return;
  judgeLinearTheory(run, run.frame.cases, stressed, 'the stress from bending laths or pulling cables into place');
}
