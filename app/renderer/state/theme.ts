import { host } from './host';
import { getState, setState, useApp } from './state';

/** Applies the theme that the user prefers, or else the system's, and has the host remember their preferences. */
export function followPreferences(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    const { theme } = getState().preferences;
    const dark = theme === 'system' ? system.matches : theme === 'dark';
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    setState({ dark });
  };
  system.addEventListener('change', apply);
  useApp.subscribe(({ preferences }, before) => {
    if (preferences === before.preferences) return;
    apply();
    void host.ask('setPreferences', preferences);
  });
  apply();
}
