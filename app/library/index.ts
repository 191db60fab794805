import { join, resolve } from 'node:path';
import { versionWarnings } from '../../native-bridge/versions';
import { analyse as analyseModel } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import { openProject, openSource, projectOf } from '../files/open';
import { reportFile, rhinoFile, tableFiles } from '../files/result-files';
import { lockWarnings } from '../files/rhino-guard';
import { saveFiles } from '../files/save';
import { enableThreads } from '../threads/enable';
import type { Model } from './model';
import { publicFile } from './rhino-file';
import { findingsOf, publicSolution, withPublicErrors } from './solution';
import type { AnalyseOptions, ReadOptions, RhinoFile, Solution, Write3dmOptions } from './types';

export { BattenError } from './error';
export type { Model } from './model';
export type { Result } from './result';
export type { ErrorCode, RhinoFile, Solution, Values, Warning } from './types';

enableThreads(join(__dirname, '..', 'thread.cjs'));

/** Reads the curves, points and layers of a .3dm. */
export function read3dm(path: string, options: ReadOptions = {}): Promise<RhinoFile> {
  return withPublicErrors(async () => publicFile((await openSource(path, options.sourceUnits)).document));
}

/** Reads a .batten.json, or the model inside a .3dm, to change and analyse. Its `source` is made absolute. */
export function readModel(path: string): Promise<Model> {
  return withPublicErrors(async () => {
    const { own, source } = await openProject(path);
    return source ? { ...own, source: source.path } : own;
  });
}

/**
 * Runs every analysis of a model, or of the .batten.json or .3dm at a path. A model's `source` is taken from the
 * working directory. The calling thread is busy until the solving is done.
 */
export async function analyse(model: Model | string, options: AnalyseOptions = {}): Promise<Solution> {
  const started = performance.now();
  const project = await withPublicErrors(() =>
    typeof model === 'string' ? openProject(model) : projectOf(structuredClone(model), resolve('model.batten.json')),
  );
  return withPublicErrors(async () => {
    const parsed = parseModel(project.input);
    const read = (performance.now() - started) / 1e3;
    const { onProgress, cancelled } = options;
    const solution = analyseModel(parsed, project.source?.document, {
      onProgress,
      cancelled,
      warnings: project.warnings,
    });
    solution.result.timings.read = read;
    return publicSolution(project, solution);
  }, project);
}

/**
 * Writes a copy of the source, or a new document, with the deformed curves and the model inside. Any warning about the
 * file is added to the result's.
 */
export function write3dm(path: string, solution: Solution, options: Write3dmOptions = {}): Promise<void> {
  return withPublicErrors(async () => {
    const { project, found } = findingsOf(solution);
    const { scale, with: extras, colourBy, shapes } = options;
    saveFiles([await rhinoFile(path, project, found, { scale, extras, colourBy, shapes })], project.source);
    const { warnings } = found.result;
    const fresh = [...lockWarnings(path), ...versionWarnings(project.source?.document)];
    warnings.push(...fresh.filter(({ message }) => !warnings.some((given) => given.message === message)));
  });
}

/** Writes tables of members, section forces, reactions and couplings into a folder. */
export function writeCsv(folder: string, solution: Solution): Promise<void> {
  return withPublicErrors(async () => void saveFiles(await tableFiles(folder, findingsOf(solution).found)));
}

/** Writes a report as one HTML file. */
export function writeReport(path: string, solution: Solution, options: { title?: string } = {}): Promise<void> {
  return withPublicErrors(async () => {
    const { project, found } = findingsOf(solution);
    saveFiles([await reportFile(path, options.title ?? project.name, found)]);
  });
}
