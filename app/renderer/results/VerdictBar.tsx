import type { ReactElement } from 'react';
import { counted } from '../../../src/messages/problems';
import type { Problem } from '../../contract/findings';
import { SOLVE } from '../commands/model';
import { Button, CommandButton } from '../controls/Buttons';
import type { Obstacle } from '../document/standing';
import { mendOf, messageOf, showProblem } from '../project/mends';
import { verdictOf } from '../project/verdict';
import { problemsOf } from '../state/derived';
import { getState, setState, useApp } from '../state/state';
import { VerdictBadge } from './VerdictBadge';

const OBSTACLES: Record<Obstacle, string> = {
  unfinished: 'The model needs members, sections, supports and loads.',
  outdated: 'The model as it now is has not been checked.',
  stopped: 'The run was stopped before everything was checked.',
  mechanism: 'This is a mechanism: it moves freely',
  error: 'A problem stops the analysis',
  partial: 'An analysis stopped short',
  unloaded: 'No analysis has loads, so there is nothing to check.',
};

const listProblems = (): void => setState({ dock: 'Problems' });

/** The first thing to read: whether the structure passes, and if not, the worst reason with its fix. */
export function VerdictBar(): ReactElement {
  const verdict = useApp(verdictOf);
  const count = useApp((state) => problemsOf(state).length);
  const reasons = 'reasons' in verdict ? verdict.reasons : [];
  const more = verdict.status === 'pass' ? count : reasons.length - 1;
  return (
    <section className="verdict" aria-label="Verdict" data-status={verdict.status}>
      <VerdictBadge status={verdict.status} label="Status" />
      {verdict.status === 'none' && <Why why={verdict.why} />}
      {verdict.status === 'pass' && (
        <p title={verdict.covers}>
          {count === 0 && <strong>No problems. </strong>}
          {verdict.covers}
        </p>
      )}
      {reasons.length > 0 && <Reason reason={reasons[0]} />}
      {more > 0 && (
        <Button
          label={verdict.status === 'pass' ? counted(more, 'warning') : counted(more, 'more reason')}
          kind="quiet"
          run={listProblems}
        />
      )}
    </section>
  );
}

function Reason({ reason }: { reason: Problem }): ReactElement {
  const [mend, message] = [mendOf(getState(), reason), messageOf(getState(), reason)];
  const working = useApp((state) => state.work !== undefined);
  return (
    <>
      <button type="button" className="reason" title={message} onClick={() => showProblem(reason)}>
        <span>{message}</span>
      </button>
      {mend && <Button label={mend.label} disabled={working} run={mend.run} />}
    </>
  );
}

function Why({ why }: { why: Obstacle }): ReactElement {
  if (why === 'mechanism' || why === 'error' || why === 'partial') {
    return (
      <button type="button" className="reason" data-error onClick={listProblems}>
        {OBSTACLES[why]}
      </button>
    );
  }
  return (
    <>
      <p className="muted">{OBSTACLES[why]}</p>
      {(why === 'outdated' || why === 'stopped') && <CommandButton command={{ ...SOLVE, label: 'Check again' }} />}
    </>
  );
}
