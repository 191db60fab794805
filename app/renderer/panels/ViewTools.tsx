import { ChevronDown, Eye } from 'lucide-react';
import type { ReactElement } from 'react';
import { PICK_POINTS } from '../commands/edit';
import { ORTHOGRAPHIC, SHOWING, SOLIDS, VIEWS, ZOOMS } from '../commands/view';
import { Button, CommandButton } from '../controls/Buttons';
import { Menu } from '../controls/Menu';
import { edit } from '../document/history';
import { mendOf } from '../project/mends';
import { drawingOf, unitsDoubt } from '../state/derived';
import { getState, setState, useApp, type Tool } from '../state/state';
import { useView } from '../viewport/view';

export function ViewTools(): ReactElement {
  const name = useView((view) => view.name);
  const orthographic = useApp((state) => state.shown.orthographic);
  return (
    <div className="floating view-tools" role="toolbar" aria-label="View">
      <Menu
        label={name && name !== 'Perspective' ? name : orthographic ? 'Parallel' : 'Perspective'}
        icon={ChevronDown}
        groups={[VIEWS, [ORTHOGRAPHIC]]}
      />
      {[...ZOOMS, PICK_POINTS, SOLIDS].map((command) => (
        <CommandButton key={command.label} command={command} bare />
      ))}
      <Menu label="Show or hide" icon={Eye} bare groups={[SHOWING]} />
    </div>
  );
}

const PROMPTS: Record<Exclude<Tool, 'select'>, string> = {
  points: 'Click or drag a box to select joints, ends and points along members.',
  support: 'Click where each support goes.',
  load: 'Click where each load acts.',
  mass: 'Click where each mass sits.',
  probe: 'Click the place to report.',
};

/** What the tool in hand wants, or else the one question that cannot wait: are the units right? */
export function Prompt(): ReactElement | undefined {
  const tool = useApp((state) => state.tool);
  const units = useApp((state) => (state.stale ? undefined : unitsDoubt(state)));
  if (tool !== 'select') {
    return (
      <div className="floating prompt" role="status">
        {PROMPTS[tool]}
        <Button label="Done" hint="Done (Escape)" run={() => setState({ tool: 'select' })} />
      </div>
    );
  }
  if (!units) return undefined;
  const { label, run } = mendOf(getState(), units)!;
  const keep = (): void =>
    edit('Keep the units', (input) => ({ ...input, sourceUnits: drawingOf(getState()).units ?? 'm' }));
  return (
    <div className="floating prompt" role="alertdialog" aria-label="Are the units right?">
      {/^.*?[.?](?= [A-Z]|$)/.exec(units.message)?.[0] ?? units.message}
      <Button label={label} kind="primary" run={run} />
      <Button label="Keep" run={keep} />
    </div>
  );
}
