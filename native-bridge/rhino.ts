import type { RhinoModule } from 'rhino3dm';
import { BattenError } from '../src/messages/problems';

/** Rhino's library, for the length of one piece of work. */
export interface Rhino {
  api: RhinoModule;
  /** Frees a handle when the work ends. Nothing that the library hands out is ever garbage-collected. */
  own<Handle>(handle: Handle): Handle;
}

let wasmUrl: string | undefined;
let loading: Promise<RhinoModule> | undefined;

/** Says where rhino3dm.wasm is served. Node finds it beside the package without this. */
export function locateRhino(url: string): void {
  wasmUrl = url;
}

/** Runs `work` with the library, which is loaded on first use. What it returns must be plain data. */
export async function withRhino<Result>(work: (rhino: Rhino) => Result): Promise<Result> {
  const api = await (loading ??= load());
  const handles: unknown[] = [];
  const own = <Handle>(handle: Handle): Handle => {
    if (handle) handles.push(handle);
    return handle;
  };
  try {
    return work({ api, own });
  } catch (error) {
    if (error instanceof BattenError) throw error;
    // After a trap the library's memory cannot be trusted, so it is left to the garbage collector whole.
    loading = undefined;
    handles.length = 0;
    throw error;
  } finally {
    // A table's own `delete` removes an item and hides the destructor, which every class inherits.
    const free = (api.File3dm.prototype as unknown as { delete(): void }).delete;
    while (handles.length > 0) free.call(handles.pop());
  }
}

/** Each item of one of the library's tables. They are taken in order from 0, as the object table's cache needs. */
export function itemsOf<Item>({ own }: Rhino, table: { count: number; get(index: number): Item }): Item[] {
  return Array.from({ length: table.count }, (_, index) => own(table.get(index)));
}

/** The number behind a member of one of the library's enumerations, which its typings get wrong. */
export const codeOf = (member: unknown): number => (member as { value: number } | undefined)?.value ?? -1;

async function load(): Promise<RhinoModule> {
  try {
    const { default: start } = await import('rhino3dm');
    const quiet = (): void => {};
    return await start({ print: quiet, printErr: quiet, locateFile: (file, folder) => wasmUrl ?? folder + file });
  } catch (error) {
    loading = undefined;
    throw error;
  }
}
