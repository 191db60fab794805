import { ChevronDown, Settings2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { fileName } from '../../contract/file-names';
import { isFromGrasshopper } from '../../contract/grasshopper';
import { shortcutText } from '../commands/command';
import { PALETTE, REDO, UNDO } from '../commands/edit';
import { ADD_TO_RHINO, EXPORT_3DM, EXPORT_OPTIONS, FILE, OTHER_EXPORTS, SAVE } from '../commands/file';
import { CAN_SERVE, SERVE } from '../commands/grasshopper';
import { RESTART, SIZE } from '../commands/model';
import { PREFERENCES } from '../commands/view';
import { CommandButton } from '../controls/Buttons';
import { Menu } from '../controls/Menu';
import { isUnsaved } from '../state/derived';
import { useApp } from '../state/state';

export function TopBar(): ReactElement {
  const path = useApp((state) => state.project?.file.path);
  const isSent = useApp(({ project }) => project !== undefined && isFromGrasshopper(project.file));
  const unsaved = useApp(isUnsaved);
  return (
    <header className="top-bar">
      <div>
        <img src="icon.svg" alt="Batten" width={22} height={22} />
        <Menu label="File" groups={[FILE, [EXPORT_3DM, ...OTHER_EXPORTS], [ADD_TO_RHINO]]} />
        {path && [SAVE, UNDO, REDO].map((command) => <CommandButton key={command.label} command={command} bare />)}
        {path && (
          <h1 title={isSent ? undefined : path}>
            {isSent ? 'From Grasshopper' : fileName(path)} {unsaved && <small>edited</small>}
          </h1>
        )}
      </div>
      <div className="search">
        <CommandButton command={PALETTE} kind="quiet" />
        <kbd aria-hidden>{shortcutText(PALETTE.shortcut!)}</kbd>
      </div>
      <div>
        {CAN_SERVE && <CommandButton command={SERVE} bare={path !== undefined} kind="quiet" />}
        {path && <CommandButton command={SIZE} />}
        {path && (
          <div className="split">
            <CommandButton command={EXPORT_3DM} kind="primary" />
            <Menu
              label="Other formats"
              icon={ChevronDown}
              bare
              groups={[OTHER_EXPORTS, EXPORT_OPTIONS]}
              className="leftwards"
            />
          </div>
        )}
        <Menu label="Preferences" icon={Settings2} bare groups={[...PREFERENCES, [RESTART]]} className="leftwards" />
      </div>
    </header>
  );
}
