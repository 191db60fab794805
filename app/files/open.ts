import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { RhinoDocument } from '../../native-bridge/read';
import { BattenError, invalid } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import { didYouMean } from '../../src/model/names';
import type { ModelInput } from '../../src/model/schema/model';
import { thousandsWarnings } from '../../src/model/thousands';
import { fileStem } from '../contract/file-names';
import { readModelFile } from './model-file';
import { isRhinoFile, locateSource, namesIn } from './paths';
import { readBytes } from './read';

export interface Source {
  path: string;
  bytes: Uint8Array;
  document: RhinoDocument;
}

/** A model file with the .3dm that it names, or a .3dm with the assignments that it carries. */
export interface Project {
  /** The file that was opened, as an absolute path. */
  path: string;
  name: string;
  /** The model to run, not yet checked: the file's own, with what Rhino's user text adds. */
  input: ModelInput;
  /** The model to save: the file's own, with nothing that belongs to the .3dm's user text. */
  own: ModelInput;
  /** What the model file holds, where one was opened. */
  text?: Uint8Array | string;
  source?: Source;
  /** From matching the model to the source. The source's own warnings are in its document. */
  warnings: Warning[];
}

export interface OpenOptions {
  /** Overrides the units of the .3dm, and the model's `sourceUnits`. */
  sourceUnits?: string;
  /** Told where the source is before it is read, so that one which is missing or damaged can still be watched. */
  onSource?(path: string): void;
}

export async function openProject(file: string, options: OpenOptions = {}): Promise<Project> {
  const path = resolve(file);
  if (isRhinoFile(path)) return { path, name: fileStem(path), ...(await withSource(path, undefined, options)) };
  const { input, text, warnings } = await readModelFile(
    readBytes(path, 'modelBytes'),
    async (source) => (await openSource(locateSource(path, source))).document,
  );
  const project = await projectOf(input, path, options);
  return { ...project, text, warnings: [...warnings, ...project.warnings] };
}

/** The project of a model that is, or is taken to be, saved at `path`. */
export async function projectOf(input: ModelInput, path: string, options: OpenOptions = {}): Promise<Project> {
  const opened = { path, name: fileStem(path) };
  if (options.sourceUnits && input?.source === undefined) {
    throw invalid(
      'sourceUnits',
      'these are the units of a .3dm, and the model has no "source". Its own numbers are SI.',
    );
  }
  // What is no model, or has a `source` that is no string, is left for the schema to refuse by name.
  if (typeof input?.source !== 'string') return { ...opened, input, own: input, warnings: thousandsWarnings(input) };
  const sourcePath = locateSource(path, input.source);
  options.onSource?.(sourcePath);
  if (!existsSync(sourcePath)) throw missingSource(sourcePath);
  return { ...opened, ...(await withSource(sourcePath, input, options)) };
}

export async function openSource(path: string, sourceUnits?: string): Promise<Source> {
  const bytes = readBytes(path);
  // Loaded here, so that a model with no .3dm does not wait for Rhino's library.
  const { read3dm } = await import('../../native-bridge/read');
  return { path: resolve(path), bytes, document: await read3dm(bytes, { sourceUnits, name: basename(path) }) };
}

async function withSource(
  path: string,
  saved: ModelInput | undefined,
  { sourceUnits }: OpenOptions,
): Promise<Pick<Project, 'input' | 'own' | 'source' | 'warnings'>> {
  const source = await openSource(path, sourceUnits ?? saved?.sourceUnits);
  const { modelFor } = await import('../../native-bridge/assignments');
  const { input, own, warnings } = modelFor(source.document, saved);
  const units = sourceUnits ? { sourceUnits } : {};
  return { input: { ...input, ...units }, own: { ...own, ...units }, source, warnings };
}

function missingSource(path: string): BattenError {
  const hint = didYouMean(basename(path), namesIn(dirname(path)).filter(isRhinoFile));
  const message = `source: there is no file "${path}". The path is taken from the model's folder.${hint}`;
  return new BattenError('unreadable-file', message, { key: 'source' });
}
