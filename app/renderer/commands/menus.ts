import { host } from '../state/host';
import { getState, useApp, type State } from '../state/state';
import { isEnabled, type Command } from './command';
import { DELETE, PALETTE, REDO, SELECTING, UNDO } from './edit';
import { ADD_TO_RHINO, EXPORT_3DM, EXPORT_OPTIONS, FILE, OTHER_EXPORTS } from './file';
import { SERVE } from './grasshopper';
import * as model from './model';
import { DOCKS, ORTHOGRAPHIC, PLAY, PREFERENCES, SHOWING, VIEWS, ZOOMS } from './view';

const MENUS: Record<string, Command[]> = {
  File: [...FILE, EXPORT_3DM, ...OTHER_EXPORTS, ...EXPORT_OPTIONS, ADD_TO_RHINO],
  Edit: [UNDO, REDO, DELETE, ...SELECTING, PALETTE],
  View: [...VIEWS, ORTHOGRAPHIC, ...ZOOMS, ...SHOWING, PLAY, ...DOCKS, ...PREFERENCES.flat()],
  Model: [
    model.FIRST_ANSWER,
    model.ADD_SUPPORT,
    model.SUPPORT_LOWEST,
    model.ADD_TYPED_SUPPORT,
    ...model.ADD_LOADS,
    model.ADD_CASE,
    model.ADD_COMBINATION,
    ...model.ADD_MASSES,
    model.ADD_PROBE,
    model.ADD_SIZING_GROUP,
    model.ADD_REFIT,
    model.ADD_CURVE,
  ],
  Analyse: [...model.ADD_ANALYSES, model.SIZE, model.STUDY, model.SOLVE, model.CANCEL, model.RESTART, SERVE],
};

export const COMMANDS = Object.values(MENUS).flat();

const MILLISECONDS_BEFORE_MENUS = 250;

/** Keeps the system's menu bar in step, once the state has settled. */
export function mirrorMenus(): void {
  let [timer, sent] = [0, ''];
  const send = (state: State): void => {
    const menus = Object.entries(MENUS).map(([label, commands]) => ({
      label,
      items: commands.map((command) => ({
        id: command.label,
        label: command.label,
        shortcut: command.shortcut,
        enabled: isEnabled(command, state),
        checked: command.checked?.(state),
      })),
    }));
    if (sent !== (sent = JSON.stringify(menus))) void host.ask('setMenus', menus);
  };
  send(getState());
  useApp.subscribe(() => {
    timer ||= window.setTimeout(() => ((timer = 0), send(getState())), MILLISECONDS_BEFORE_MENUS);
  });
}
