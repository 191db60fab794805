import { z } from 'zod';

import { versionWarnings } from '../../native-bridge/versions';
import { writeModelText } from '../../src/model/text';
import { answerCalls, callsTo, type Port } from '../contract/calls';
import { isModelFile } from '../contract/file-names';
import type { Grant } from '../contract/host';
import { withKey } from '../contract/model-paths';
import { SOLVER_REQUESTS, type SolverHandlers, type SolverKind, type Written } from '../contract/solver';
import { readModelFile, type ModelFile } from '../files/model-file';
import type { Engine, Output } from './engine';
import type { EngineLine } from './engine-line';
import { NO_JOB } from './job';
import { Sources, type Source } from './sources';

/** The .3dm that results are about, as it was read. */
export interface ReadSource {
  file: Grant;
  bytes: Uint8Array;
}

/** A host's files. Each method refuses a grant that the host did not make. */
export interface Files {
  read(file: Grant): Promise<Uint8Array>;
  /** A record is a folder of files, by name. The source is never replaced if it has been saved since it was read. */
  write(target: Grant, output: Output, source?: ReadSource): Written;
  /** The .3dm that a model names, where the host can find it. */
  sourceOf(model: Grant, source: string): Grant | undefined;
  /** How a model saved at `target` names its .3dm. */
  sourceKey(target: Grant, source: Grant): string;
  watch(files: Grant[], onChange: (paths: string[]) => void): void;
}

export interface Router {
  serve(window: Port): void;
  /** Starts on a file that the window is about to ask for. */
  readAhead(file: Grant): Promise<void>;
}

type AskEngine = <Kind extends keyof Engine>(
  kind: Kind,
  request: Parameters<Engine[Kind]>[0],
  update?: (update: never) => void,
) => Promise<Awaited<ReturnType<Engine[Kind]>>>;

const cannotServe: SolverHandlers['serve'] = () => {
  throw new Error('A browser cannot serve Grasshopper. Use the desktop app, or "batten serve".');
};

const kinds = z.enum(Object.keys(SOLVER_REQUESTS) as SolverKind[]);

/**
 * The solver's request router: it checks each request, handles the files, and passes analysis on to the engine's thread.
 * It is never busy for long, so it can save during a run, and stop one by changing `latest`, the number of the only
 * job that may go on.
 */
export function openRouter(engine: EngineLine, latest: Int32Array, files: Files, serve = cannotServe): Router {
  const sources = new Sources(files);
  const handlers: SolverHandlers = { ...routerHandlers(engine, latest, files, sources), serve };
  return {
    serve: (window) =>
      answerCalls(window, (name, request, update) => {
        const kind = kinds.parse(name);
        return handlers[kind](SOLVER_REQUESTS[kind].parse(request) as never, update);
      }),
    async readAhead(file) {
      try {
        const model = isModelFile(file.path) ? await handlers.readModel(file, () => {}) : undefined;
        const source = model ? model.source : file;
        if (source) await sources.readAhead(source, model?.input.sourceUnits);
      } catch {
        // The window will ask for the same file, and be told what is wrong with it.
      }
    },
  };
}

function routerHandlers(
  engine: EngineLine,
  latest: Int32Array,
  files: Files,
  sources: Sources,
): Omit<SolverHandlers, 'serve'> {
  const ask = callsTo(engine).call as AskEngine;
  const allow = (job: number): number => {
    engine.startWatchdog();
    return Atomics.store(latest, 0, job);
  };
  let jobs = 0;
  let inUse: (ReadSource & { version: number }) | undefined;
  const nextJob = (): number => allow(++jobs);
  const modelIn = async (file: Grant): Promise<ModelFile> =>
    readModelFile(await files.read(file), async (name) => {
      const source = files.sourceOf(file, name);
      return source && (await sources.read(source)).drawing;
    });
  return {
    async readModel(file) {
      const { input, warnings } = await modelIn(file);
      return {
        input,
        warnings,
        source: typeof input.source === 'string' ? files.sourceOf(file, input.source) : undefined,
      };
    },
    async useSource({ source, sourceUnits }) {
      const read = source && (await sources.read(source, sourceUnits));
      const { bytes, drawing }: Partial<Source> = read ?? {};
      inUse = read && { file: source, bytes: read.bytes, version: read.drawing.version };
      nextJob();
      void ask('setSource', { bytes, drawing });
      return drawing;
    },
    watch: (watched, update) => new Promise(() => files.watch(watched, update)),
    async saveModel({ target, input, source, from }) {
      // The comments in the file that the model came from are kept.
      const earlier = from && (await modelIn(from).catch(() => undefined))?.text;
      // The window's own `source` is never trusted: opening the saved model would grant that path.
      const named = { batten: input.batten, source: source && files.sourceKey(target, source) };
      files.write(target, writeModelText({ ...named, ...withKey(input, 'source', undefined) }, earlier));
    },
    savePicture: ({ target, bytes }) => void files.write(target, bytes, inUse),
    async export({ target, what }) {
      // Taken first, as the source may be read again while the engine writes its copy of this one.
      const source = inUse;
      const { backups, warnings } = files.write(target, await ask('output', what), source);
      return { backups, warnings: [...warnings, ...(what.kind === '3dm' ? versionWarnings(source) : [])] };
    },
    solve: (request, update) => ask('solve', { ...request, job: nextJob() }, update),
    size: (input, update) => ask('size', { input, job: nextJob() }, update),
    study: (input, update) => ask('study', { input, job: nextJob() }, update),
    cancel: () => void allow(NO_JOB),
    shape: (name) => ask('shape', name),
    table: (request) => ask('table', request),
    guess: (request) => ask('guess', { ...request, job: nextJob() }),
  };
}
