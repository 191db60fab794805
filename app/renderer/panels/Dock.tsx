import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { CANCEL, SOLVE } from '../commands/model';
import { Button, CommandButton } from '../controls/Buttons';
import { Guard, Tabs } from '../controls/Layout';
import { lacksOf } from '../project/first-answer';
import { verdictOf } from '../project/verdict';
import { Plots, StudyPlots } from '../results/Plots';
import { Tables } from '../results/Tables';
import { hasResults, problemsOf } from '../state/derived';
import { setState, useApp, type DockTab } from '../state/state';
import { Problems } from './Problems';

const PANELS: Record<DockTab, () => ReactElement> = { Problems, Tables, Plots, 'Penalty study': StudyPlots };

/** Problems, tables and plots, under the view. Folded away, it is the status bar. */
export function Dock(): ReactElement {
  const [dock, problems, findings] = [
    useApp((state) => state.dock),
    useApp(problemsOf),
    useApp((state) => state.findings),
  ];
  const unfinished = useApp((state) => lacksOf(state).length > 0);
  const fails = useApp((state) => verdictOf(state).status === 'fail');
  const Panel = dock && PANELS[dock];
  const tab = (name: DockTab): ReactElement => (
    <>
      {name}{' '}
      {name === 'Problems' && problems.length > 0 && (
        <span className="count" data-error={fails || (!unfinished && problems.some(({ error }) => error))}>
          {problems.length}
        </span>
      )}
    </>
  );
  return (
    <footer className="dock">
      <div className="dock-bar">
        <Tabs
          label="Findings"
          names={Object.keys(PANELS) as DockTab[]}
          current={dock}
          choose={(next) => setState({ dock: next })}
          content={tab}
        />
        <Status />
        <Button
          label={dock ? 'Fold away' : 'Unfold'}
          icon={dock ? ChevronDown : ChevronUp}
          bare
          run={() => setState({ dock: dock ? undefined : 'Problems' })}
        />
      </div>
      {Panel && (
        <div className="dock-panel" role="tabpanel" aria-label={`${dock} panel`}>
          <Guard key={dock} retry={findings}>
            <Panel />
          </Guard>
        </div>
      )}
    </footer>
  );
}

function Status(): ReactElement {
  const work = useApp((state) => state.work);
  const idle = useApp((state) => {
    if (state.stale) return 'Out of date';
    if (state.findings?.cancelled) return 'Stopped';
    return problemsOf(state).some(({ error }) => error)
      ? hasResults(state)
        ? 'Stopped short'
        : 'Not solved'
      : hasResults(state)
        ? 'Solved'
        : 'Not solved';
  });
  return (
    <div className="status" data-state={work ? 'Working' : idle}>
      <span role="status" aria-label="Solver">
        {work ? `${work.advance?.message ?? work.label}…` : idle}
      </span>
      {work && <progress aria-label="Progress" value={work.advance?.fraction ?? 0} />}
      {work ? (
        <CommandButton command={CANCEL} kind="quiet" />
      ) : (
        ['Stopped', 'Out of date'].includes(idle) && <CommandButton command={SOLVE} kind="quiet" />
      )}
    </div>
  );
}
