import type { ReactElement } from 'react';
import { fileName } from '../../contract/file-names';
import { isEnabled, runCommand, shortcutText, type Command } from '../commands/command';
import { PALETTE } from '../commands/edit';
import { COMMANDS } from '../commands/menus';
import { Finder, matches, type Found } from '../controls/Finder';
import { openChoice } from '../project/opening';
import { getState, setState, useApp } from '../state/state';

function find(query: string): Found[] {
  const state = getState();
  const opening =
    (kind: string) =>
    (choice: Parameters<typeof openChoice>[0]): Command => ({
      label: `Open ${kind} ${fileName(choice.file.path)}`,
      always: true,
      run: () => openChoice(choice),
    });
  const all = [
    ...COMMANDS,
    ...state.recent.map((file) => opening('recent')({ file })),
    ...state.examples.map(opening('example')),
  ];
  const starts = ({ label }: Command): number => Number(label.toLowerCase().startsWith(query.toLowerCase()));
  return all
    .filter((command) => command !== PALETTE && isEnabled(command, state) && matches(query, command.label))
    .sort((a, b) => starts(b) - starts(a))
    .map((command) => ({
      label: command.label,
      note: command.shortcut && shortcutText(command.shortcut),
      icon: command.icon && <command.icon size={14} aria-hidden />,
      take: () => void runCommand(command),
    }));
}

export function Palette(): ReactElement | false {
  return (
    useApp((state) => state.paletteOpen) && (
      <div className="floating palette" role="dialog" aria-label="Commands">
        <Finder
          label="Command"
          placeholder="Type a command…"
          find={find}
          onDone={() => setState({ paletteOpen: false })}
        />
      </div>
    )
  );
}
