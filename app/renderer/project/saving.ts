import type { ModelInput } from '../../../src/model/schema/model';
import { withAnchors } from '../../../src/structure/anchors/anchors';
import { fileName, fileStem, isModelFile, MODEL_ENDING } from '../../contract/file-names';
import { host } from '../state/host';
import { askSolver } from '../state/solver-client';
import { outdateResults } from '../solving/solve';
import { inTurn } from '../solving/turns';
import { getState, notify, setState, useApp, type State } from '../state/state';
import { isUnsaved } from '../state/derived';

const MILLISECONDS_BEFORE_DRAFT = 400;

/** The model with what its curves look like, so that they can be found again under new ids. */
const anchored = ({ input, project }: State): ModelInput => withAnchors(input, project?.drawing);

/** False where the user thought better of it. */
export async function save({ elsewhere = false } = {}): Promise<boolean> {
  const { file } = getState().project!;
  const inPlace = !elsewhere && file.writable && isModelFile(file.path);
  const name = fileStem(file.path) + MODEL_ENDING;
  const target = inPlace ? file : await host.ask('chooseToSave', { kind: 'model', name });
  if (!target) return false;
  if (!isModelFile(target.path)) throw new Error(`Nothing was saved: a model's name must end in ${MODEL_ENDING}.`);
  const state = getState();
  const from = isModelFile(file.path) ? file : undefined;
  await askSolver('saveModel', { target, input: anchored(state), source: state.project!.source, from });
  const recent = await host.ask('remember', target);
  setState(({ project }) => ({ project: { ...project!, file: target }, saved: state.input, recent }));
  notify(`Saved ${fileName(target.path)}.`);
  return true;
}

/** Asks before unsaved changes are lost. */
export async function mayDiscard(): Promise<boolean> {
  const state = getState();
  if (!isUnsaved(state)) return true;
  const answer = await host.ask('confirmLoss', fileStem(state.project!.file.path));
  return answer === 'save' ? save() : answer === 'discard';
}

export async function closeProject(): Promise<void> {
  if (!(await mayDiscard())) return;
  setState({ project: undefined, playing: false });
  outdateResults();
  await inTurn(() => askSolver('useSource', {}));
}

/** Keeps the host told of the title and of unsaved work, which it holds on to in case of a crash. */
export function keepDrafts(): void {
  let timer: number | undefined;
  useApp.subscribe((state, before) => {
    const { project, input, saved } = state;
    if (project === before.project && input === before.input && saved === before.saved) return;
    const unsaved = isUnsaved(state);
    const title = project ? `${unsaved ? '• ' : ''}${fileName(project.file.path)} – Batten` : 'Batten';
    void host.ask('setDocument', { title, unsaved });
    window.clearTimeout(timer);
    if (!project || !unsaved) return void host.ask('keepDraft', null);
    const keep = (): unknown =>
      host.ask('keepDraft', { file: project.file, source: project.source, input: anchored(state) });
    timer = window.setTimeout(keep, MILLISECONDS_BEFORE_DRAFT);
  });
}
