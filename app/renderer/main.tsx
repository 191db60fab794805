import './strict-policy';
import { createRoot } from 'react-dom/client';
import type { HostEvent } from '../contract/host';
import { App } from './App';
import { mirrorMenus } from './commands/menus';
import { obeyMenu, obeyShortcuts } from './commands/shortcuts';
import { loadProject, openChoice } from './project/opening';
import { keepDrafts, mayDiscard } from './project/saving';
import { host } from './state/host';
import { connectSolver } from './state/solver-client';
import { keepSolved, recoverFromSolverDeath } from './project/sync';
import { attempt, setState } from './state/state';
import './styles/index.css';
import { followPreferences } from './state/theme';

async function obey(event: HostEvent): Promise<void> {
  if (event.kind === 'open') await openChoice(event.choice);
  if (event.kind === 'command') await obeyMenu(event.id);
  if (event.kind === 'solver-died') await recoverFromSolverDeath();
  if (event.kind === 'closing' && (await mayDiscard())) await host.ask('close', null);
}

async function start(): Promise<void> {
  connectSolver();
  const { file, ...beginning } = await host.ask('start', null);
  setState(beginning);
  followPreferences();
  keepSolved();
  keepDrafts();
  obeyShortcuts();
  host.listen((event) => void attempt(() => obey(event)));
  const loading = file && attempt(() => loadProject({ file }));
  createRoot(document.getElementById('app')!).render(<App />);
  mirrorMenus();
  await loading;
  setState({ started: true });
}

// The host opens what is dropped. Left alone, the browser would try to show it.
for (const type of ['dragover', 'drop']) window.addEventListener(type, (event) => event.preventDefault());
void start();
