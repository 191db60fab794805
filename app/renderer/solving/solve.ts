import type { Findings } from '../../contract/findings';
import { repeatRestorer, type SentFindings } from '../../contract/repeats';
import type { Advance } from '../../contract/solver';
import { runOf } from '../state/derived';
import { rememberShapes } from '../state/shapes';
import { askSolver, SolverLost } from '../state/solver-client';
import { getState, setState, type State } from '../state/state';
import { mark } from '../state/timing';
import { inTurn } from './turns';

const MOST_POINTS = 4000;

/** The solver does one long job at a time, and only the latest may touch the state. */
let latestJob = 0;

const withRepeats = repeatRestorer();

export interface Job {
  isLatest(): boolean;
  advance(advance: Advance): void;
  end(): void;
}

export function beginJob(label: string): Job {
  const job = ++latestJob;
  const isLatest = (): boolean => job === latestJob;
  setState({ work: { label } });
  return {
    isLatest,
    advance(advance) {
      const before = getState().work?.advance;
      const all = before?.analysis === advance.analysis ? [...before.points, ...advance.points] : advance.points;
      const points = all.length > MOST_POINTS ? all.filter((_, i) => i % 2 === 0) : all;
      if (!isLatest()) return;
      setState({ work: { label, advance: { ...advance, points } } });
      if (points.length > 0) offerPlot();
    },
    end: () => void (isLatest() && setState({ work: undefined })),
  };
}

/** Drops whatever the solver may yet say about the model as it was. */
export function outdateResults(): void {
  latestJob++;
  setState({ stale: true, study: undefined, sizing: undefined, work: undefined });
}

export async function solve(): Promise<void> {
  const { input, warnings } = runOf(getState());
  mark('edit');
  outdateResults();
  const job = beginJob('Solving');
  const receive = (sent: SentFindings): void => {
    const findings = withRepeats(sent);
    if (job.isLatest()) show(findings);
  };
  try {
    await inTurn(async () => {});
    if (!job.isLatest()) return;
    const last = await askSolver('solve', { input, warnings, wanted: getState().wanted }, (update) => {
      if ('advance' in update) job.advance(update.advance);
      else receive(update.early);
    });
    receive(last);
  } catch (error) {
    if (!(error instanceof SolverLost)) throw error;
  } finally {
    job.end();
  }
}

function show(findings: Findings): void {
  const state = getState();
  // Stopped between the early findings and the rest, it has nothing to add to them.
  if (findings.cancelled && !findings.summary && !state.stale) {
    return setState({ findings: { ...state.findings!, cancelled: true } });
  }
  if (!findings.continues) mark('arrays');
  const kept = rememberShapes(findings.data, Boolean(findings.continues));
  // The user may have chosen another case while the run went on.
  const shape = (!findings.mechanism && kept.get(state.wanted.name ?? '')) || kept.get(findings.shown ?? '');
  const layout = findings.continues || findings.cancelled ? (findings.layout ?? state.layout) : findings.layout;
  setState({ findings, layout, shape, stale: false, ...attentionTo(findings, state, shape?.name) });
  if (findings.analyses.some((analysis) => analysis?.charts.length)) offerPlot();
}

function offerPlot(): void {
  const { plotOffered, dock } = getState();
  if (!plotOffered) setState({ plotOffered: true, dock: dock ?? 'Plots' });
}

/** A mechanism moves at once, a new error opens the list, and a new kind of shape starts at its own scale. */
function attentionTo(findings: Findings, before: State, name?: string): Partial<State> {
  const supported = Boolean(runOf(before).input.supports?.length);
  const [failed, hadFailed] = [findings, before.findings].map((run) => run?.problems.some(({ error }) => error));
  const isMode = findings.shapes.find((shape) => shape.name === name)?.kind === 'mode';
  const changed = name !== before.shape?.name;
  return {
    playing: findings.mechanism ? supported : changed ? isMode : before.playing,
    scale: changed ? undefined : before.scale,
    dock: failed && supported && !hadFailed ? 'Problems' : before.dock,
  };
}

export const cancelWork = (): Promise<void> => askSolver('cancel', null);
