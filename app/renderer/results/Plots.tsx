import { useMemo, useState, type ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Chart } from '../../../src/results/presentation';
import { STUDY } from '../commands/model';
import { CommandButton } from '../controls/Buttons';
import { Select } from '../controls/Choices';
import { hasResults } from '../state/derived';
import { getState, useApp, type State } from '../state/state';
import { Plot } from './Plot';
import { analysisCharts, liveChart, memberChart, studyCharts } from './charts';

function chartsOf(state: State): Chart[] {
  const advance = state.work?.advance;
  const live = advance?.points.length ? [liveChart(advance)] : [];
  return hasResults(state) ? [...live, ...[memberChart(state) ?? []].flat(), ...analysisCharts(state)] : live;
}

const PLOTTED = ['work', 'findings', 'stale', 'shape', 'selection', 'diagram', 'colourBy', 'preferences'] as const;
const plotted = (state: State): Partial<State> => Object.fromEntries(PLOTTED.map((key) => [key, state[key]]));

export function Plots(): ReactElement {
  const state = useApp(useShallow(plotted));
  const charts = useMemo(() => chartsOf({ ...getState(), ...state }), [state]);
  // A choice holds only while the same plots are on offer.
  const offer = charts.map(({ title }) => title).join();
  const [chosen, setChosen] = useState({ offer, index: 0 });
  if (charts.length === 0)
    return (
      <p className="empty">
        Select a member to plot its results along it. A load path or a time history is plotted here too.
      </p>
    );
  const index = chosen.offer === offer ? chosen.index : 0;
  const options = charts.map(({ title }, i) => [String(i), title] as const);
  const heading =
    charts.length > 1 ? (
      <Select
        label="Plot"
        value={String(index)}
        options={options}
        choose={(next) => setChosen({ offer, index: Number(next) })}
      />
    ) : undefined;
  return <Plot chart={charts[index]} heading={heading} />;
}

export function StudyPlots(): ReactElement {
  const study = useApp((state) => state.study);
  const charts = useMemo(() => study && studyCharts(study), [study]);
  if (charts)
    return (
      <>
        {charts.map((chart) => (
          <Plot key={chart.title} chart={chart} />
        ))}
      </>
    );
  return (
    <div className="empty">
      <p>Solves this frame over a range of penalties β, and plots the gap and the error against the Lagrange answer.</p>
      <CommandButton command={STUDY} />
    </div>
  );
}
