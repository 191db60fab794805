import { SOLVER_PORT } from '../contract/channels';
import { draft, preferences, type Choice, type Host, type HostEvent, type HostHandlers } from '../contract/host';
import { choiceOf, chooseFiles, download } from './browser-files';
import type { RouterMessage } from './router-worker';
import { keep, recall } from './storage';

const listeners: ((event: HostEvent) => void)[] = [];
const tell = (event: HostEvent): void => listeners.forEach((listener) => listener(event));

let solver: Worker | undefined;
let unsaved = false;

function startSolver(): void {
  solver?.terminate();
  solver = new Worker('/router.js');
  solver.onerror = () => tell({ kind: 'solver-died' });
  solver.onmessage = ({ data }: MessageEvent<RouterMessage>) => {
    if ('died' in data) tell({ kind: 'solver-died' });
    else download(...data.download);
  };
  const { port1, port2 } = new MessageChannel();
  solver.postMessage(null, [port1]);
  window.postMessage(SOLVER_PORT, window.origin, [port2]);
}

const handlers: HostHandlers = {
  async start() {
    // A draft is set aside until the user restores it or gives it up, so that new work does not overwrite it.
    if (recall('draft')) keep('recovered', recall('draft'));
    keep('draft', null);
    return {
      recovered: draft.safeParse(recall('recovered')).data,
      recent: [],
      examples: (await (await fetch('/examples.json')).json()) as Choice[],
      preferences: preferences.safeParse(recall('preferences')).data ?? preferences.parse({}),
    };
  },
  startSolver,
  chooseToOpen: (kind) => chooseFiles(kind === 'source' ? '.3dm' : '.3dm,.json,.batten'),
  chooseToSave: ({ kind, name }) => ({ path: kind === 'csv' ? `${name}.zip` : name, writable: false, signature: '' }),
  remember: () => [],
  setMenus: () => {},
  setDocument(state) {
    unsaved = state.unsaved;
    document.title = state.title;
  },
  keepDraft: (kept) => keep('draft', kept),
  dropRecovered: () => keep('recovered', null),
  setPreferences: (chosen) => keep('preferences', chosen),
  confirmLoss: (name) => (confirm(`Give up your unsaved changes to ${name}?`) ? 'discard' : 'cancel'),
  explainRhinoCommand() {
    throw new Error('A browser cannot reach Rhino. Add the command from the desktop app.');
  },
  close: () => {},
};

window.addEventListener('beforeunload', (event) => unsaved && event.preventDefault());
window.addEventListener('drop', (event) => {
  const choice = choiceOf(event.dataTransfer?.files);
  if (choice) tell({ kind: 'open', choice });
});

const host: Host = {
  ask: async (kind, request) => handlers[kind](request),
  listen: (listener) => void listeners.push(listener),
};

Object.assign(window, { batten: host });
