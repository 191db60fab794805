import { Download, FileText, FolderOpen, Image, Save, Table2 } from 'lucide-react';
import { exportAs } from '../project/exporting';
import { chooseAndOpen, chooseSource } from '../project/opening';
import { closeProject, save } from '../project/saving';
import { hasResults } from '../state/derived';
import { host } from '../state/host';
import { setState, type State } from '../state/state';
import type { Command } from './command';

export const OPEN: Command = { label: 'Open…', icon: FolderOpen, shortcut: 'Mod+O', always: true, run: chooseAndOpen };
export const SAVE: Command = { label: 'Save', icon: Save, shortcut: 'Mod+S', run: () => save() };
export const CHOOSE_SOURCE: Command = { label: 'Use another Rhino file…', run: chooseSource };

export const FILE: Command[] = [
  OPEN,
  SAVE,
  { label: 'Save as…', shortcut: 'Mod+Shift+S', run: () => save({ elsewhere: true }) },
  CHOOSE_SOURCE,
  { label: 'Close model', run: closeProject },
];

export const ADD_TO_RHINO: Command = {
  label: 'Add the command to Rhino…',
  always: true,
  run: () => host.ask('explainRhinoCommand', null),
};

export const EXPORT_3DM: Command = {
  label: 'Export .3dm',
  icon: Download,
  shortcut: 'Mod+E',
  enabled: hasResults,
  run: () => exportAs('3dm'),
};

export const OTHER_EXPORTS: Command[] = [
  { label: 'Export CSV tables', icon: Table2, enabled: hasResults, run: () => exportAs('csv') },
  { label: 'Export report', icon: FileText, enabled: hasResults, run: () => exportAs('report') },
  { label: 'Export picture', icon: Image, enabled: ({ stale }) => !stale, run: () => exportAs('picture') },
];

const option = (key: keyof State['exported'], label: string): Command => ({
  label,
  checked: ({ exported }) => exported[key],
  run: () => setState(({ exported }) => ({ exported: { ...exported, [key]: !exported[key] } })),
});

export const EXPORT_OPTIONS = [
  option('solids', 'Put solids in the .3dm'),
  option('diagrams', 'Put diagrams in the .3dm'),
  option('reactions', 'Put reactions in the .3dm'),
  option('text', 'Put results as user text in the .3dm'),
  option('scaled', 'Scale the .3dm as on screen'),
];
