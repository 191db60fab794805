import { Crosshair, Redo2, Search, Trash2, Undo2 } from 'lucide-react';
import { spotsOfEnds } from '../document/ends';
import { redo, undo } from '../document/history';
import { deleteItems } from '../document/items';
import { clearSelection, isEmpty, selectCurves, selectSpots } from '../document/selection';
import { jointSpot } from '../document/spots';
import { assignmentsOf } from '../state/derived';
import { getState, setState } from '../state/state';
import type { Command } from './command';

export const UNDO: Command = {
  label: 'Undo',
  icon: Undo2,
  shortcut: 'Mod+Z',
  enabled: ({ past }) => past.length > 0,
  detail: ({ past }) => ['Undo', ...past.slice(-1).map(({ label }) => label)].join(': '),
  run: undo,
};

export const REDO: Command = {
  label: 'Redo',
  icon: Redo2,
  shortcut: 'Mod+Shift+Z',
  enabled: ({ future }) => future.length > 0,
  detail: ({ future }) => ['Redo', ...future.slice(-1).map(({ label }) => label)].join(': '),
  run: redo,
};

export const DELETE: Command = {
  label: 'Delete',
  icon: Trash2,
  shortcut: 'Delete',
  enabled: ({ selection }) => selection.items.length > 0,
  run: () => deleteItems(getState().selection.items),
};

export const PALETTE: Command = {
  label: 'Search commands',
  icon: Search,
  shortcut: 'Mod+K',
  always: true,
  run: () => setState({ paletteOpen: true }),
};

export const SELECT_JOINTS: Command = {
  label: 'Select all joints',
  enabled: ({ layout }) => Boolean(layout?.joints.length),
  run() {
    const layout = getState().layout!;
    selectSpots(layout.joints.map((_, joint) => jointSpot(layout, joint)));
  },
};

const selectingEnds = (only: 'lowest' | 'free'): Command => ({
  label: `Select the ${only} ends`,
  enabled: ({ layout }) => layout !== undefined,
  run: () => selectSpots(spotsOfEnds(getState(), { ends: 'all', only })),
});

export const PICK_POINTS: Command = {
  label: 'Select points along members',
  icon: Crosshair,
  shortcut: 'P',
  checked: ({ tool }) => tool === 'points',
  run: () => setState(({ tool }) => ({ tool: tool === 'points' ? 'select' : 'points' })),
};

export const SELECT_MEMBERS: Command = {
  label: 'Select all members',
  shortcut: 'Mod+A',
  run: () => selectCurves([...assignmentsOf(getState()).keys()]),
};

export const SELECTING: Command[] = [
  SELECT_MEMBERS,
  SELECT_JOINTS,
  selectingEnds('lowest'),
  selectingEnds('free'),
  PICK_POINTS,
  {
    label: 'Select nothing',
    shortcut: 'Escape',
    enabled: ({ tool, selection }) => tool !== 'select' || !isEmpty(selection),
    // What a tool has placed stays selected when it ends, ready to be edited.
    run: () => (getState().tool === 'select' ? clearSelection() : setState({ tool: 'select' })),
  },
];
