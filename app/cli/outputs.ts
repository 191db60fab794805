import { versionWarnings } from '../../native-bridge/versions';
import type { Result } from '../../src/results/schema';
import type { Solution } from '../../src/results/solution';
import { withAnchors } from '../../src/structure/anchors/anchors';
import { jsonPieces } from '../files/json';
import { modelText } from '../files/model-text';
import type { Project } from '../files/open';
import { reportFile, rhinoFile, tableFiles, type RhinoOptions } from '../files/result-files';
import { lockWarnings } from '../files/rhino-guard';
import { saveFiles, type FileToSave } from '../files/save';
import { STANDARD_OUTPUT, type Destinations } from './destinations';
import type { Failure } from './failure';
import { remark, stream } from './terminal';

export interface OutputOptions extends Destinations, Pick<RhinoOptions, 'scale' | 'colourBy'> {
  with?: RhinoOptions['extras'];
  shape?: string[];
}

/** Writes every output or none, and returns their paths. What there is to say of them joins the result's warnings. */
export async function writeOutputs(
  project: Project,
  solution: Solution,
  options: OutputOptions,
  failure?: Failure,
): Promise<string[]> {
  const { json, csv, report, save, '3dm': rhino, scale, colourBy, with: extras, shape: shapes } = options;
  if (rhino) solution.result.warnings.push(...lockWarnings(rhino), ...versionWarnings(project.source?.document));
  const answer = answerPieces(solution.result, failure);
  const files: FileToSave[] = [];
  if (csv) files.push(...(await tableFiles(csv, solution)));
  if (report) files.push(await reportFile(report, project.name, solution));
  if (save) files.push([save, savedModel(save, project)]);
  if (rhino) files.push(await rhinoFile(rhino, project, solution, { scale, colourBy, extras, shapes }));
  if (json && json !== STANDARD_OUTPUT) files.push([json, answer]);
  const backups = saveFiles(files, project.source);
  remark(backups.map((backup) => `The file that was replaced is kept as ${backup}.`));
  if (json === STANDARD_OUTPUT) await stream(answer);
  return [rhino, csv, report, save, json].filter((path) => path !== undefined);
}

const savedModel = (path: string, { own, source, text }: Project): string =>
  modelText(path, withAnchors(own, source?.document), source?.path, text);

/** The result as JSON. Its timings come last and are read last, so that `write` covers all that went before. */
function answerPieces({ timings, ...rest }: Result, error: Failure | undefined): Iterable<string> {
  const started = performance.now();
  return jsonPieces({
    error,
    ...rest,
    get timings() {
      return { ...timings, write: (performance.now() - started) / 1e3 };
    },
  });
}
