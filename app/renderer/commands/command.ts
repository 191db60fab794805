import type { LucideIcon } from 'lucide-react';
import { attempt, getState, type State } from '../state/state';

/** One thing that the user can do. The menus, the palette, its shortcut and its button all use this one object. */
export interface Command {
  /** Unique among the commands. */
  label: string;
  icon?: LucideIcon;
  /** Such as "Mod+Shift+S", where Mod is Ctrl, or ⌘ on a Mac. */
  shortcut?: string;
  /** It needs no open model. */
  always?: boolean;
  enabled?(state: State): boolean;
  checked?(state: State): boolean;
  /** What it would do just now, where the label does not say. */
  detail?(state: State): string;
  run(): unknown;
}

const MAC = navigator.userAgent.includes('Mac');

export function isEnabled(command: Command, state: State): boolean {
  return Boolean(command.always || state.project) && (command.enabled?.(state) ?? true);
}

export async function runCommand(command: Command): Promise<void> {
  if (isEnabled(command, getState())) await attempt(command.run);
}

export const shortcutText = (shortcut: string): string => shortcut.replace('Mod+', MAC ? '⌘' : 'Ctrl+');

export function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return [(MAC ? metaKey : ctrlKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}
