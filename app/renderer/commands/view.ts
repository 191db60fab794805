import { Box, Focus, Maximize, Play } from 'lucide-react';
import type { Preferences } from '../../contract/host';
import { isEmpty } from '../document/selection';
import { getState, setState, type DockTab, type State } from '../state/state';
import { STANDARD_VIEWS, type ViewName } from '../viewport/camera';
import { drawnShape } from '../viewport/pose';
import { showView, zoomExtents, zoomToSelection } from '../viewport/view';
import type { Command } from './command';

export const VIEWS = (Object.keys(STANDARD_VIEWS) as ViewName[]).map((name, i): Command => ({
  label: `${name} view`,
  shortcut: String(i + 1),
  run: () => showView(name),
}));

export const ZOOMS: Command[] = [
  { label: 'Zoom extents', icon: Maximize, shortcut: 'E', run: zoomExtents },
  {
    label: 'Zoom to selection',
    icon: Focus,
    shortcut: 'F',
    enabled: ({ selection }) => !isEmpty(selection),
    run: zoomToSelection,
  },
];

const toggle = (key: keyof State['shown'], label: string, shortcut?: string): Command => ({
  label,
  shortcut,
  checked: ({ shown }) => shown[key],
  run: () => setState(({ shown }) => ({ shown: { ...shown, [key]: !shown[key] } })),
});

export const ORTHOGRAPHIC = toggle('orthographic', 'Orthographic', 'O');
export const SOLIDS: Command = { ...toggle('solids', 'Show solids', 'S'), icon: Box };

export const SHOWING = [
  SOLIDS,
  toggle('undeformed', 'Show undeformed shape', 'U'),
  toggle('joints', 'Show joints and releases', 'J'),
  toggle('supports', 'Show supports'),
  toggle('loads', 'Show loads', 'L'),
  toggle('reactions', 'Show reactions', 'R'),
  toggle('polygons', 'Show control polygons'),
  toggle('patches', 'Show patches'),
  toggle('others', 'Show other curves'),
  toggle('grid', 'Show grid', 'G'),
];

export const PLAY: Command = {
  label: 'Play',
  icon: Play,
  shortcut: 'Space',
  enabled: (state) => drawnShape(state) !== undefined,
  checked: ({ playing }) => playing,
  run: () => setState({ playing: !getState().playing }),
};

export const DOCKS = (['Problems', 'Tables', 'Plots'] satisfies DockTab[]).map((dock): Command => ({
  label: `Show ${dock.toLowerCase()}`,
  run: () => setState({ dock }),
}));

const preference = <Key extends keyof Preferences>(key: Key, value: Preferences[Key], label: string): Command => ({
  label,
  always: true,
  checked: ({ preferences }) => preferences[key] === value,
  run: () => setState(({ preferences }) => ({ preferences: { ...preferences, [key]: value } })),
});

export const PREFERENCES = [
  [
    preference('units', 'metric', 'Metric units (mm, kN)'),
    preference('units', 'si', 'SI units (m, N)'),
    preference('units', 'us', 'US units (in, kip)'),
  ],
  [
    preference('theme', 'system', 'System theme'),
    preference('theme', 'light', 'Light theme'),
    preference('theme', 'dark', 'Dark theme'),
  ],
];
