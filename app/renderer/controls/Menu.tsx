import { Check, type LucideIcon } from 'lucide-react';
import { Fragment, useState, type KeyboardEvent, type ReactElement } from 'react';
import { isEnabled, runCommand, shortcutText, type Command } from '../commands/command';
import { useApp } from '../state/state';

interface MenuProps {
  label: string;
  /** A rule is drawn between groups. */
  groups: Command[][];
  icon?: LucideIcon;
  bare?: boolean;
  className?: string;
}

/** A button that opens a list of commands. */
export function Menu({ label, groups, icon: Icon, bare, className = '' }: MenuProps): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <div
      className={`menu ${className}`}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || setOpen(false)}
      onKeyDown={(event) => open && steer(event, () => setOpen(false))}
    >
      <button
        type="button"
        className={`button ${bare ? 'bare' : 'quiet'}`}
        aria-label={bare ? label : undefined}
        title={bare ? label : undefined}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={({ currentTarget }) => {
          currentTarget.focus();
          setOpen(!open);
        }}
      >
        {Icon && <Icon size={bare ? 16 : 14} aria-hidden />}
        {!bare && label}
      </button>
      {open && (
        <div className="popup" role="menu" aria-label={label} tabIndex={-1}>
          {groups.map((commands, group) => (
            <Fragment key={group}>
              {group > 0 && <hr />}
              {commands.map((command) => (
                <MenuItem key={command.label} command={command} close={() => setOpen(false)} />
              ))}
            </Fragment>
          ))}
        </div>
      )}
    </div>
  );
}

function steer(event: KeyboardEvent<HTMLElement>, close: () => void): void {
  const [button, ...items] = event.currentTarget.querySelectorAll<HTMLElement>('button:enabled');
  const at = items.indexOf(document.activeElement as HTMLElement);
  if (event.key === 'ArrowDown') items[(at + 1) % items.length]?.focus();
  else if (event.key === 'ArrowUp') items.at(Math.max(0, at) - 1)?.focus();
  else if (event.key === 'Escape') [() => button.focus(), close].forEach((step) => step());
  else return;
  event.preventDefault();
}

function MenuItem({ command, close }: { command: Command; close(): void }): ReactElement {
  const enabled = useApp((state) => isEnabled(command, state));
  const checked = useApp((state) => command.checked?.(state));
  const Icon = checked === undefined ? command.icon : checked && Check;
  return (
    <button
      type="button"
      role={checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      aria-checked={checked}
      disabled={!enabled}
      onClick={() => {
        close();
        void runCommand(command);
      }}
    >
      <span className="menu-icon">{Icon && <Icon size={14} aria-hidden />}</span>
      {command.label}
      {command.shortcut && <kbd aria-hidden>{shortcutText(command.shortcut)}</kbd>}
    </button>
  );
}
