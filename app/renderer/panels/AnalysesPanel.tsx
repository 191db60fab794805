import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { analysisFor } from '../../../src/analyses/registry';
import { ADD_ANALYSES, ADD_PROBE } from '../commands/model';
import { CommandButton } from '../controls/Buttons';
import { Group } from '../controls/Layout';
import { List, Pick } from '../controls/List';
import { Menu } from '../controls/Menu';
import { edit } from '../document/history';
import { selectItems } from '../document/selection';
import { placeTitle, type Place } from '../document/titles';
import { shapeNote } from '../results/shape-titles';
import { runOf, type Item } from '../state/derived';
import { showShape } from '../state/shapes';
import { getState, setState, useApp } from '../state/state';
import { useFormat } from '../state/units';
import { ItemList } from './ItemList';

const STATIC_ONLY: Item<'analyses'>[] = [{ type: 'static' }];

export function AnalysesPanel(): ReactElement {
  const analyses = useApp((state) => state.input.analyses ?? runOf(state).input.analyses ?? STATIC_ONLY);
  return (
    <>
      <Group
        title="Analyses"
        actions={<Menu label="Add analysis" icon={Plus} groups={[ADD_ANALYSES]} className="leftwards" />}
      >
        {analyses.map((_, index) => (
          <AnalysisItem key={index} analyses={analyses} index={index} />
        ))}
      </Group>
      <Group title="Probes" actions={<CommandButton command={ADD_PROBE} bare />}>
        <ItemList<Place>
          label="Probes"
          path={['probes']}
          empty="Places to report and to plot."
          titles={(at, name, state) => ({ title: String(name), note: placeTitle(state, at) })}
        />
      </Group>
    </>
  );
}

/** One analysis, and under it the cases, modes or states that it found. */
function AnalysisItem({ analyses, index }: { analyses: Item<'analyses'>[]; index: number }): ReactElement {
  const analysis = analyses[index];
  const findings = useApp((state) => (state.findings?.mechanism ? undefined : state.findings));
  const stale = useApp((state) => state.stale);
  const selected = useApp(({ selection }) => selection.items.some(([list, i]) => list === 'analyses' && i === index));
  const shown = useApp((state) => state.shape?.name);
  const format = useFormat();
  const shapes = (findings?.shapes ?? []).filter((shape) => shape.analysis === index && shape.kind !== 'frame');
  const pick = (): void => {
    // One that the model only implies is written into it, to be edited or deleted.
    if (!getState().input.analyses) edit('List the analyses', (input) => ({ ...input, analyses }));
    selectItems([['analyses', index]]);
  };
  const row = (i: number): ReactElement => {
    const shape = shapes[i];
    const show = (): void => {
      setState({ playing: shape.kind === 'mode' });
      void showShape(shape.name);
    };
    return (
      <Pick
        title={shape.name}
        note={stale ? undefined : shapeNote(shape, findings!, format)}
        selected={shape.name === shown}
        pick={show}
      />
    );
  };
  return (
    <div className="analysis">
      <Pick title={analysisFor(analysis).name} note={analysis.case} {...{ selected, pick }} />
      {shapes.length > 0 && (
        <List label={`${analysisFor(analysis).name} results`} count={shapes.length} rows={10} row={row} />
      )}
    </div>
  );
}
