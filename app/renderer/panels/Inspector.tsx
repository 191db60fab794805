import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { analysisFor } from '../../../src/analyses/registry';
import { formatNumber, toDecimals } from '../../../src/messages/numbers';
import { counted } from '../../../src/messages/problems';
import type { AnalysisRequest } from '../../../src/model/schema/model';
import { valueAt, type Path } from '../../contract/model-paths';
import { DELETE } from '../commands/edit';
import { Button, CommandButton } from '../controls/Buttons';
import { Guard } from '../controls/Layout';
import { clearSelection, isEmpty } from '../document/selection';
import { jointsAt } from '../document/spots';
import { capitalised, LOAD_NAMES, placeTitle, supportLabel } from '../document/titles';
import { AnalysisEditor } from '../editors/AnalysisEditor';
import * as items from '../editors/ItemEditors';
import { LoadEditor, MassEditor } from '../editors/LoadEditor';
import { MemberEditor } from '../editors/MemberEditor';
import { SpotEditor } from '../editors/SpotEditor';
import { SupportEditor } from '../editors/SupportEditor';
import { curveLabel, curveOf, type Item, type Load } from '../state/derived';
import { getState, useApp, type State } from '../state/state';
import { unitOf } from '../state/units';

type Editor = (props: { paths: Path[] }) => ReactElement;

/** By the key of the model that the item is under. */
const EDITORS = new Map<string, [noun: string, editor: Editor]>([
  ['supports', ['support', SupportEditor]],
  ['loads', ['load', LoadEditor]],
  ['loadCases', ['load case', items.CaseEditor]],
  ['combinations', ['combination', items.CombinationEditor]],
  ['masses', ['added mass', MassEditor]],
  ['analyses', ['analysis', AnalysisEditor]],
  ['probes', ['probe', items.ProbeEditor]],
  ['sections', ['section', items.OwnSectionEditor]],
  ['materials', ['material', items.OwnMaterialEditor]],
  ['joints', ['joint rule', items.JointRuleEditor]],
  ['sizing', ['sizing group', items.SizingEditor]],
  ['refit', ['refit', items.RefitEditor]],
  ['curves', ['curve', items.CurveEditor]],
]);

const editorOf = (path: Path): [string, Editor] | undefined =>
  EDITORS.get(path.length > 2 ? 'loads' : (path[0] as string));

/** The properties of whatever is selected. It floats over the view, so that selecting never shifts the picture. */
export function Inspector(): ReactElement | undefined {
  const [selection, input] = [useApp((state) => state.selection), useApp((state) => state.input)];
  // Labels come with the layout.
  useApp((state) => state.layout);
  const { curves, spots } = selection;
  const paths = selection.items.filter((path) => valueAt(input, path) !== undefined && editorOf(path));
  if (isEmpty({ curves, spots, items: paths })) return undefined;
  const [title, note] = paths.length > 0 ? [itemTitle(getState(), paths)] : shapeTitles(getState());
  const Editor = paths.length > 0 && editorOf(paths[0])![1];
  return (
    <aside className="inspector" aria-label="Selection">
      <header>
        <div>
          <h2>{title}</h2>
          {note && <small>{note}</small>}
        </div>
        {Editor && <CommandButton command={DELETE} bare />}
        <Button label="Close" icon={X} bare run={clearSelection} />
      </header>
      <div className="scrolling" key={String(curves[0] ?? spots[0]?.point ?? paths[0])}>
        <Guard retry={selection}>
          {curves.length > 0 && <MemberEditor ids={curves} />}
          {spots.length > 0 && <SpotEditor spots={spots} />}
          {Editor && <Editor paths={paths} />}
        </Guard>
      </div>
    </aside>
  );
}

function itemTitle(state: State, paths: Path[]): string {
  const [noun] = editorOf(paths[0])!;
  const item = valueAt(state.input, paths[0]);
  if (noun === 'analysis') return analysisFor(item as AnalysisRequest).name;
  if (paths.length > 1 && typeof paths[0].at(-1) === 'number')
    return noun === 'added mass' ? `${paths.length} added masses` : counted(paths.length, noun);
  if (noun === 'support') return `Support ${supportLabel(state, item as Item<'supports'>) ?? ''}`.trim();
  return noun === 'load' ? LOAD_NAMES[(item as Load).type] : capitalised(noun);
}

function shapeTitles(state: State): [title: string, note?: string] {
  const { selection, layout, preferences } = state;
  const { curves, spots } = selection;
  if (curves.length > 1) return [counted(curves.length, 'curve')];
  const curve = curves.length > 0 ? curveOf(state, curves[0]) : undefined;
  if (spots.length === 0) return curve ? [curveLabel(state, curve), curve.layer] : ['Curve'];
  const joints = layout ? jointsAt(layout, spots).length : 0;
  if (spots.length > 1) return [counted(spots.length, joints === spots.length ? 'joint' : 'place')];
  const { symbol, size } = unitOf('length', preferences.units);
  const position = `${spots[0].point.map((x) => formatNumber(toDecimals(x / size, 3), 9)).join(', ')} ${symbol}`;
  return [joints > 0 ? 'Joint' : placeTitle(state, spots[0]), position];
}
