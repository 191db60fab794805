import type { LucideIcon } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import { isEnabled, runCommand, shortcutText, type Command } from '../commands/command';
import { attempt, useApp } from '../state/state';

interface Look {
  /** Only the icon shows; the label is its name and its tooltip. */
  bare?: boolean;
  kind?: 'primary' | 'quiet';
}

interface ButtonProps extends Look {
  label: string;
  run(event: MouseEvent): unknown;
  icon?: LucideIcon;
  hint?: string;
  disabled?: boolean;
  pressed?: boolean;
}

export function Button({ label, run, icon: Icon, bare, kind, hint, disabled, pressed }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={`button ${bare ? 'bare' : (kind ?? '')}`}
      aria-label={bare ? label : undefined}
      aria-pressed={pressed}
      title={hint ?? (bare ? label : undefined)}
      disabled={disabled}
      onClick={(event) => attempt(() => run(event))}
    >
      {Icon && <Icon size={bare ? 16 : 14} aria-hidden />}
      {!bare && label}
    </button>
  );
}

export function CommandButton({ command, ...look }: Look & { command: Command }): ReactElement {
  const enabled = useApp((state) => isEnabled(command, state));
  const pressed = useApp((state) => command.checked?.(state));
  const detail = useApp((state) => command.detail?.(state));
  const { label, icon, shortcut } = command;
  const hint = `${detail ?? label}${shortcut ? ` (${shortcutText(shortcut)})` : ''}`;
  return <Button {...{ label, icon, hint, pressed, ...look }} disabled={!enabled} run={() => runCommand(command)} />;
}
