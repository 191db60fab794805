import { fileName, isModelFile } from '../../contract/file-names';
import { isFromGrasshopper } from '../../contract/grasshopper';
import { isUnsaved } from '../state/derived';
import { loadProject, reloadSource } from './opening';
import { attempt, getState, notify, setState, useApp } from '../state/state';
import { askSolver, connectSolver, SolverLost } from '../state/solver-client';
import { outdateResults, solve } from '../solving/solve';
import { inTurn } from '../solving/turns';

/** A solver that dies again this soon is probably killed by the model, and is not given it a third time unasked. */
const MILLISECONDS_OF_SUSPICION = 5000;

let diedAt = -Infinity;

/** Solves after every edit, and reads the files again when they are saved. */
export function keepSolved(): void {
  useApp.subscribe(({ project, input }, before) => {
    if (!project) return;
    if (project.file !== before.project?.file || project.source !== before.project?.source) watchFiles();
    if (input === before.input && project.drawing === before.project?.drawing) return;
    const unitsChanged = project === before.project && input.sourceUnits !== before.input.sourceUnits;
    void attempt(unitsChanged && project.source ? reloadSource : solve);
  });
}

function watchFiles(): void {
  const { file, source } = getState().project!;
  const files = [...(isFromGrasshopper(file) ? [] : [file]), ...(source ? [source] : [])];
  const watching = askSolver('watch', files, (paths) => void attempt(() => reread(paths)));
  watching.catch(
    (error) => error instanceof SolverLost || notify(`Changes on disk will not be seen: ${error.message}`),
  );
}

async function reread(paths: string[]): Promise<void> {
  const state = getState();
  const { file, source } = state.project!;
  const modelChanged = isModelFile(file.path) && paths.includes(file.path);
  if (modelChanged && !isUnsaved(state)) {
    await loadProject({ file }, { again: true });
    return notify(`${fileName(file.path)} changed on disk and was read again.`);
  }
  if (source && paths.includes(source.path)) {
    await reloadSource();
    notify(`${fileName(source.path)} changed on disk and was read again.`);
  }
  if (!modelChanged) return;
  const action = { label: 'Use the file on disk', run: () => loadProject({ file }, { again: true }) };
  setState({ notice: { text: `${fileName(file.path)} changed on disk, and you have unsaved changes.`, action } });
}

export async function restartSolver(): Promise<void> {
  connectSolver();
  await resume();
}

/** The model lives in the window, so a new solver only has to read the .3dm again. */
async function resume(): Promise<void> {
  if (!getState().project) return;
  watchFiles();
  await reloadSource();
}

export async function recoverFromSolverDeath(): Promise<void> {
  const again = Boolean(getState().work) && performance.now() - diedAt < MILLISECONDS_OF_SUSPICION;
  diedAt = performance.now();
  if (!again) {
    notify('The solver stopped and has been restarted. Your model is intact.');
    return restartSolver();
  }
  outdateResults();
  const text = 'The solver stopped again. Your model is intact, but it may need more memory than there is.';
  connectSolver();
  setState({ notice: { text, error: true, action: { label: 'Try again', run: resume } } });
  const { project, input } = getState();
  await inTurn(() => askSolver('useSource', { source: project?.source, sourceUnits: input.sourceUnits }));
}
