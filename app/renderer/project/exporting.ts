import { fileName, fileStem } from '../../contract/file-names';
import type { Grant } from '../../contract/host';
import type { Exported, Written } from '../../contract/solver';
import { host } from '../state/host';
import { askSolver } from '../state/solver-client';
import { getState, notify, setState, type State } from '../state/state';
import { takePicture } from '../viewport/picture';
import { scaleOf } from '../viewport/pose';
import { shapeInfoOf } from '../state/derived';

const ENDINGS = { '3dm': '-results.3dm', csv: '-tables', report: '-report.html', picture: '.png' };
const EXTRAS = ['solids', 'diagrams', 'reactions', 'text'] as const;

export async function exportAs(kind: keyof typeof ENDINGS): Promise<void> {
  const name = fileStem(getState().project!.file.path) + ENDINGS[kind];
  const target = await host.ask('chooseToSave', { kind, name });
  if (!target) return;
  notify(`Writing ${fileName(target.path)}…`);
  const { backups = [], warnings = [] } = (await write(kind, target, getState())) ?? {};
  const kept = backups.map((backup) => `The file that it replaced is kept as ${fileName(backup)}.`);
  const text = [`Exported ${fileName(target.path)}.`, ...kept, ...warnings.map(({ message }) => message)].join(' ');
  setState({ notice: { text, lasting: warnings.length > 0 } });
}

async function write(kind: keyof typeof ENDINGS, target: Grant, state: State): Promise<Written | void> {
  if (kind === 'picture') return askSolver('savePicture', { target, bytes: await takePicture() });
  const title = fileStem(state.project!.file.path);
  const what: Exported = kind === '3dm' ? rhinoExport(state) : kind === 'csv' ? { kind } : { kind, title };
  return askSolver('export', { target, what });
}

function rhinoExport(state: State): Exported {
  const { input, exported, colourBy } = state;
  const shown = shapeInfoOf(state);
  return {
    kind: '3dm',
    input,
    scale: (exported.scaled && scaleOf(state)) || 1,
    extras: EXTRAS.filter((extra) => exported[extra]),
    colourBy,
    frame: shown?.kind === 'frame' ? shown.name : undefined,
  };
}
