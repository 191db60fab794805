import { EyeOff } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { counted } from '../../../src/messages/problems';
import type { Drawing, DrawnLayer } from '../../../src/model/drawing';
import { labelOf } from '../../../src/structure/labels';
import { SELECT_MEMBERS } from '../commands/edit';
import { Button } from '../controls/Buttons';
import { Check } from '../controls/Choices';
import { Group } from '../controls/Layout';
import { List, Pick } from '../controls/List';
import { guessesOf } from '../document/guesses';
import { setStructural } from '../document/members';
import { selectCurves } from '../document/selection';
import { assignmentsOf, drawingOf, labelsOf, type Assignment } from '../state/derived';
import { useApp } from '../state/state';

type Layer = DrawnLayer & { ids: string[] };

/** The layers that hold curves, in the file's order. */
function layersOf({ layers, curves }: Drawing): Layer[] {
  const byPath = new Map(layers.map((layer) => [layer.path, { ...layer, ids: [] as string[] }]));
  for (const { id, layer } of curves) {
    if (!byPath.has(layer)) byPath.set(layer, { path: layer, hidden: false, colour: '#8a919c', ids: [] });
    byPath.get(layer)!.ids.push(id);
  }
  return [...byPath.values()].filter(({ ids }) => ids.length > 0);
}

export function MembersPanel(): ReactElement {
  const [drawing, assigned] = [useApp(drawingOf), useApp(assignmentsOf)];
  const chosen = useApp((state) => state.selection.curves);
  const labels = useApp(labelsOf);
  const guesses = useApp(guessesOf);
  const guessed = useMemo(() => new Set(guesses.find(({ kind }) => kind === 'section')?.members), [guesses]);
  const layers = useMemo(() => layersOf(drawing), [drawing]);
  const members = useMemo(() => drawing.curves.filter(({ id }) => assigned.has(id)), [drawing, assigned]);
  const selected = useMemo(() => new Set(chosen), [chosen]);
  const unseen = useMemo(
    () => drawing.curves.filter(({ id, hidden }) => hidden && !assigned.has(id)).length,
    [drawing, assigned],
  );
  const skipped = Object.entries(drawing.skipped).map(([kind, count]) => `${count} ${kind}`);
  const member = (index: number): ReactElement => {
    const { id } = members[index];
    const note = assigned.get(id)!.section ?? 'no section';
    return (
      <Pick
        title={labels.get(id) ?? labelOf(members[index])}
        note={note}
        guessed={guessed.has(id)}
        selected={selected.has(id)}
        pick={(manner) => selectCurves([id], manner)}
      />
    );
  };
  return (
    <>
      <Group title="Layers that are structure">
        <List
          label="Layers"
          count={layers.length}
          rows={8}
          row={(index) => <LayerRow layer={layers[index]} {...{ assigned, selected }} />}
        />
        {layers.length === 0 && (
          <p className="muted">This file has no curves. Batten analyses centre lines, not surfaces or solids.</p>
        )}
        {unseen > 0 && <p className="muted">Hidden in Rhino and not ticked: {counted(unseen, 'curve')}.</p>}
        {skipped.length > 0 && <p className="muted">Left out: {skipped.join(', ')}.</p>}
      </Group>
      {members.length > 0 && (
        <Group
          filling
          title={counted(members.length, 'member')}
          actions={<Button label="Select all" kind="quiet" run={SELECT_MEMBERS.run} />}
        >
          <List label="Members" count={members.length} rows={40} row={member} />
        </Group>
      )}
    </>
  );
}

function LayerRow({
  layer,
  assigned,
  selected,
}: {
  layer: Layer;
  assigned: Map<string, Assignment>;
  selected: Set<string>;
}): ReactElement {
  const { ids, colour, hidden } = layer;
  const title = layer.path || 'No layer';
  const count = ids.filter((id) => assigned.has(id)).length;
  const checked = count === ids.length || (count > 0 && 'mixed');
  return (
    <>
      <Check
        bare
        label={title}
        checked={checked}
        toggle={(on) => setStructural(ids, on)}
        hint="Tick the layers that are structure"
      />
      <Pick
        title={title}
        note={counted(ids.length, 'curve')}
        icon={
          hidden ? <EyeOff size={11} aria-label="hidden" /> : <i className="swatch" style={{ background: colour }} />
        }
        selected={ids.every((id) => selected.has(id))}
        pick={(manner) => selectCurves(ids, manner)}
      />
    </>
  );
}
