import { CircleAlert, OctagonX, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { verdictOf as judged } from '../../../src/design/verdict';
import type { Problem } from '../../contract/findings';
import { Button } from '../controls/Buttons';
import type { Standing } from '../document/standing';
import { mendOf, messageOf, showProblem } from '../project/mends';
import { verdictOf } from '../project/verdict';
import { problemsOf } from '../state/derived';
import { getState, useApp } from '../state/state';

const MOST_LISTED = 200;
const EMPTY: Record<string, string> = { pass: 'No problems.', checking: 'Checking…' };

/** A reason that would fail the structure by itself. */
const isFailure = (verdict: Standing, problem: Problem): boolean =>
  verdict.status === 'fail' && verdict.reasons.includes(problem) && judged([problem], '').status === 'fail';

export function Problems(): ReactElement {
  const [problems, stale] = [useApp(problemsOf), useApp((state) => state.stale)];
  const verdict = useApp(verdictOf);
  if (problems.length === 0)
    return <p className="empty">{EMPTY[verdict.status] ?? 'Nothing to list, and no verdict.'}</p>;
  return (
    <ul className="problems scrolling" aria-label="Problems" aria-busy={stale}>
      {problems.slice(0, MOST_LISTED).map((problem, i) => (
        <Entry key={i} problem={problem} stale={stale} fails={isFailure(verdict, problem)} />
      ))}
      {problems.length > MOST_LISTED && <li className="muted">And {problems.length - MOST_LISTED} more.</li>}
    </ul>
  );
}

function Entry({ problem, stale, fails }: { problem: Problem; stale: boolean; fails: boolean }): ReactElement {
  const mend = mendOf(getState(), problem);
  const Icon = problem.error ? CircleAlert : fails ? OctagonX : TriangleAlert;
  return (
    <li data-error={problem.error || fails}>
      <button type="button" title="Show where" onClick={() => showProblem(problem)}>
        <Icon size={15} aria-label={problem.error ? 'Error' : fails ? 'Failure' : 'Warning'} />
        <span>{messageOf(getState(), problem)}</span>
      </button>
      {mend && <Button label={mend.label} disabled={stale} run={mend.run} />}
    </li>
  );
}
