import { modelFor } from '../../../native-bridge/assignments';
import type { RhinoDocument } from '../../../native-bridge/read';
import { fullModelSchema, parseModel } from '../../../src/analyses/registry';
import type { ModelInput } from '../../../src/model/schema/model';
import { placeModel, withAnchors } from '../../../src/structure/anchors/anchors';
import { guessLayers } from '../../../src/structure/guess';
import { visibleOrAll } from '../../../src/structure/survey';
import { fileName, isModelFile, networkHost } from '../../contract/file-names';
import { isFromGrasshopper } from '../../contract/grasshopper';
import type { Choice, Draft, Grant } from '../../contract/host';
import { host } from '../state/host';
import { askSolver } from '../state/solver-client';
import { outdateResults } from '../solving/solve';
import { inTurn } from '../solving/turns';
import {
  attempt,
  FRESH,
  getState,
  NOTHING_SELECTED,
  setState,
  type Project,
  type State,
  type Step,
} from '../state/state';
import { selectorFor } from '../document/rules';
import { mayDiscard } from './saving';

interface Loading {
  /** Unsaved work, in place of the file's own model. */
  draft?: ModelInput;
  /** The same project, changed on disk: the view stays as it is. */
  again?: boolean;
}

/** Zod's codes for a value that has the right form and the wrong size. The panels can show those, and mend them. */
const MENDABLE = ['custom', 'too_small', 'too_big'];

let serial = 0;

export async function chooseAndOpen(): Promise<void> {
  const choice = await host.ask('chooseToOpen', 'any');
  if (choice) await openChoice(choice);
}

export async function openChoice(choice: Choice): Promise<void> {
  if (await mayDiscard()) await loadProject(choice);
}

export async function restoreDraft({ input, ...choice }: Draft): Promise<void> {
  if (await mayDiscard()) await loadProject(choice, { draft: input as ModelInput });
}

export async function dropRecovered(): Promise<void> {
  setState({ recovered: undefined });
  await host.ask('dropRecovered', null);
}

/** If anything fails, what was open stays open. */
export async function loadProject(choice: Choice, loading: Loading = {}): Promise<void> {
  const name = fileName(choice.file.path);
  setState({ opening: loading.again ? undefined : name });
  const opened = await inTurn(() => readProject(choice, loading))
    .catch(({ message }: Error) =>
      Promise.reject(new Error(message.includes(name) ? message : `${name} was not opened. ${message}`)),
    )
    .finally(() => setState({ opening: undefined }));
  if (!opened) return;
  if (loading.draft) await dropRecovered();
  const isExample = getState().examples.some(({ file }) => file.path === choice.file.path);
  if (!isExample && !isFromGrasshopper(choice.file)) setState({ recent: await host.ask('remember', choice.file) });
}

/** False where the user must first say where the .3dm is. */
async function readProject(choice: Choice, loading: Loading): Promise<boolean> {
  const { file } = choice;
  const read = isModelFile(file.path) && !loading.draft ? await askSolver('readModel', file) : undefined;
  const saved = loading.draft ?? read?.input;
  if (saved) checkForm(saved);
  const source = choice.source ?? (isModelFile(file.path) ? read?.source : file);
  if (saved?.source !== undefined && !source) return askForSource(choice, saved.source, loading);
  let drawing: RhinoDocument | undefined;
  try {
    drawing = await askSolver('useSource', { source, sourceUnits: saved?.sourceUnits });
  } catch (error) {
    // Recovered work may have outlived its .3dm, or a browser's leave to read it.
    if (loading.draft && source) return askForSource(choice, fileName(source.path), loading);
    throw error;
  }
  try {
    adopt({ file, source, drawing }, drawing ? startingModel(drawing, saved) : saved!, loading);
  } catch (error) {
    // The solver has moved on to a file that is now refused.
    if (getState().project) void attempt(reloadSource);
    throw error;
  }
  for (const { message } of read?.warnings ?? []) setState({ notice: { text: message, lasting: true } });
  return true;
}

export function adopt(files: Omit<Project, 'serial'>, input: ModelInput, { again, draft }: Loading): void {
  checkForm(input);
  const project = { ...files, serial: again ? serial : ++serial };
  const reset = again ? { past: [], future: [], selection: NOTHING_SELECTED } : FRESH;
  setState({ ...reset, project, input, saved: draft ? undefined : input });
}

/** A file with no assignments starts with the layers that look like structure ticked. */
function startingModel(drawing: RhinoDocument, saved?: ModelInput): ModelInput {
  const { own, input, warnings } = modelFor(drawing, saved);
  // Self-weight that is only assumed would vanish with the first load that the user adds, so it is written down.
  if (input.members?.length && warnings.some(({ code }) => code === 'assumed-load'))
    return { ...own, loadCases: input.loadCases };
  const layers = saved || input.members?.length ? [] : guessLayers(drawing);
  const ticked = drawing.curves.filter(({ layer }) => layers.includes(layer));
  const ids = visibleOrAll(ticked).map(({ id }) => id);
  return ids.length > 0 ? { ...own, members: [{ select: selectorFor(drawing, ids) }] } : own;
}

/** Refuses, in the command line's words, a model whose form the panels could not show. */
function checkForm(input: ModelInput): void {
  const issues = fullModelSchema.safeParse(input).error?.issues ?? [];
  if (issues.some(({ code }) => !MENDABLE.includes(code))) parseModel(input);
}

function askForSource(choice: Choice, name: string, loading: Loading): false {
  const run = async (): Promise<void> => {
    const found = await host.ask('chooseToOpen', 'source');
    if (found) await loadProject({ ...choice, source: found.file }, loading);
  };
  const reason = networkHost(name) ? 'is on another computer. Choose it there if you trust it' : 'was not found';
  const text = `${fileName(choice.file.path)} needs the Rhino file "${name}", which ${reason}.`;
  setState({ notice: { text, error: true, action: { label: 'Locate it…', run } } });
  return false;
}

export async function chooseSource(): Promise<void> {
  const found = await host.ask('chooseToOpen', 'source');
  if (!found) return;
  await reloadSource(found.file);
  setState({ saved: undefined });
}

/** Reads the .3dm again. Assignments follow curves that have new ids, in the model and in all that undo holds. */
export function reloadSource(other?: Grant): Promise<void> {
  if (!other) outdateResults();
  return inTurn(async () => {
    const { project, input } = getState();
    const source = other ?? project?.source;
    const drawing = await askSolver('useSource', { source, sourceUnits: input.sourceUnits });
    setState((state) => (state.project ? withDrawing(state, { ...state.project, source, drawing }) : {}));
  });
}

function withDrawing(state: State, project: Project): Partial<State> {
  const { drawing } = project;
  // In other units they are the same curves, and their old places would only mislead.
  const old = drawing?.metresPerUnit === state.project!.drawing?.metresPerUnit ? state.project!.drawing : drawing;
  const rehome = (model: ModelInput): ModelInput =>
    drawing ? followed(withAnchors(model, old), drawing) : { ...model };
  const rehomeStep = (step: Step): Step => ({ ...step, input: rehome(step.input) });
  const input = rehome(state.input);
  return {
    project,
    input,
    saved: state.saved === state.input ? input : state.saved,
    past: state.past.map(rehomeStep),
    future: state.future.map(rehomeStep),
    selection: { ...state.selection, spots: [] },
  };
}

/** An invalid model cannot be rewritten. It keeps its anchors, and its curves are found again once it is mended. */
function followed(model: ModelInput, drawing: RhinoDocument): ModelInput {
  try {
    return placeModel(model, drawing).own;
  } catch {
    return model;
  }
}
