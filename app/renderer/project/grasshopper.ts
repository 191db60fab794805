import { fileName } from '../../contract/file-names';
import { GRASSHOPPER_FILE, isFromGrasshopper, type SentFrame } from '../../contract/grasshopper';
import { isUnsaved } from '../state/derived';
import { adopt } from './opening';
import { mayDiscard } from './saving';
import { attempt, getState, setState, type Notice } from '../state/state';
import { askSolver, SolverLost } from '../state/solver-client';
import { outdateResults } from '../solving/solve';
import { inTurn } from '../solving/turns';

type Frame = Extract<SentFrame, { input: unknown }>;

/** Galapagos sends frames faster than they can be drawn, and each one drawn is solved again here. */
const MILLISECONDS_BETWEEN_FRAMES = 250;
/** Time for a solver that was ended to give up its port. */
const MILLISECONDS_BEFORE_RESUMING = 500;

let waiting: SentFrame | undefined;
let pause: number | undefined;
let shownRoute: string | undefined;
/** Counts the uses of the switch, so that an earlier one leaves the state alone. */
let uses = 0;
/** The next frame takes away what was said of the last. */
let ownNotice: Notice | undefined;

const tell = (notice: Notice): void => setState({ notice: (ownNotice = notice) });

function dismissOwnNotice(): void {
  if (getState().notice === ownNotice) setState({ notice: undefined });
}

export async function setServing(on: boolean): Promise<void> {
  const use = ++uses;
  waiting = undefined;
  if (!on) dismissOwnNotice();
  setState({ serving: on ? (getState().serving ?? {}) : undefined });
  try {
    await askSolver('serve', on, (update) => {
      if (use !== uses) return;
      if ('frame' in update) return receive(update.frame);
      if (getState().serving?.address !== update.address) announce(update.address);
    });
  } catch (error) {
    if (use !== uses) return;
    if (!(error instanceof SolverLost)) {
      setState({ serving: undefined });
      throw error;
    }
    // The server lives in the solver's process, so it starts again with that.
    window.setTimeout(() => use === uses && void attempt(() => setServing(on)), MILLISECONDS_BEFORE_RESUMING);
  }
}

function announce(address: string): void {
  setState({ serving: { address } });
  const path = `${address}/frame`;
  const action = { label: 'Copy', run: () => copyText(path) };
  tell({ text: `Serving Grasshopper. Give a Hops component the path ${path}`, action });
}

/** The window is refused every permission, and `navigator.clipboard` needs one. */
function copyText(text: string): void {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData!.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill, { once: true });
  document.execCommand('copy');
}

function receive(frame: SentFrame): void {
  waiting = frame;
  if (pause === undefined) showWaiting();
}

function showWaiting(): void {
  const frame = waiting;
  waiting = undefined;
  pause = frame && window.setTimeout(showWaiting, MILLISECONDS_BETWEEN_FRAMES);
  if (frame) void attempt(() => ('refusal' in frame ? tellRefusal(frame.refusal) : show(frame)));
}

/** A pass must not stay on screen for a frame that Grasshopper no longer has, so the one before loses its verdict. */
function tellRefusal(refusal: string): void {
  const state = getState();
  if (state.project && isFromGrasshopper(state.project.file) && !isUnsaved(state)) outdateResults();
  tell({ text: `Grasshopper's frame was refused. ${refusal}`, error: true });
}

/** Unsaved work is never replaced unasked. `discarded` is the model that the user has agreed to lose. */
function show(frame: Frame, discarded?: unknown): Promise<void> {
  return inTurn(async () => {
    const state = getState();
    if (isUnsaved(state) && state.input !== discarded) return offer(frame, fileName(state.project!.file.path));
    const again = state.project?.file === GRASSHOPPER_FILE;
    adopt({ file: GRASSHOPPER_FILE }, frame.input, { again });
    dismissOwnNotice();
    if (!again || frame.route !== shownRoute) setState({ wanted: wantedOf(frame) });
    shownRoute = frame.route;
    if (!again) await askSolver('useSource', {});
  });
}

/** The analysis of these two routes is the model's last. */
const wantedOf = ({ route, input }: Frame): { analysis?: number } =>
  route === 'modes' || route === 'form' ? { analysis: input.analyses!.length - 1 } : {};

function offer(frame: Frame, name: string): void {
  const run = async (): Promise<void> => {
    if (await mayDiscard()) await show(frame, getState().input);
  };
  const text = `Grasshopper has sent a frame. It is not shown, because ${name} has unsaved changes.`;
  tell({ text, action: { label: 'Show it', run } });
}
