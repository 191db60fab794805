import { largestUtilisation } from '../design/checks/strength';
import { describeCoverage, hasLoads, judgeCoverage } from '../design/coverage';
import { judgeLeftOut } from '../design/left-out';
import { judgeUnmeasuredMembers, judgeUnratedMembers } from '../design/limits';
import { hasWarned } from '../design/reason';
import { judgeMargin } from '../design/stability';
import { verdictOf } from '../design/verdict';
import { quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import { staticFindings } from '../results/findings';
import type { Solution } from '../results/solution';
import type { Run } from './shared/run/run';

/** Adds the reasons that only the whole run can show, and gives the verdict. */
export function conclude(run: Run, solution: Solution, remarks: Set<Warning>): void {
  const { frame } = run;
  if (!hasLoads(run)) return;
  judgeLeftOut(run);
  judgeUnratedMembers(run);
  judgeUnmeasuredMembers(run);
  judgeCoverage(run, (loadCase) =>
    largestUtilisation(frame, { fields: staticFindings(solution)!.fields, cases: [frame.cases[loadCase]] }),
  );
  judgeBucklingAnalyses(run, solution);
  giveVerdict(run, solution, remarks);
}

/** What was found before a failure or a cancel may fail the frame, but never passes it. */
export function concludeUnfinished(run: Run, solution: Solution, remarks: Set<Warning>): void {
  if (!hasLoads(run)) return;
  run.warn({ code: 'unchecked', message: 'The run did not finish, so not all of its loads were checked.' });
  judgeBucklingAnalyses(run, solution);
  giveVerdict(run, solution, remarks);
}

function judgeBucklingAnalyses(run: Run, { bucklings }: Solution): void {
  const buckled = bucklings.find(({ factor }) => factor <= 1);
  if (buckled && !hasWarned(run, 'buckling'))
    judgeMargin(run, { ...buckled, load: quote(buckled.case), members: [] }, 0);
}

function giveVerdict(run: Run, { result, shapes }: Solution, remarks: Set<Warning>): void {
  // A peak may lie in a step that is kept as no shape.
  const names = new Set(shapes.map(({ name }) => name));
  for (const warning of result.warnings) if (!names.has(warning.shape!)) delete warning.shape;
  const warnings = result.warnings.filter((warning) => !remarks.has(warning));
  result.verdict = verdictOf(warnings, describeCoverage(run));
}
