import { read3dm, type RhinoDocument } from '../../native-bridge/read';
import { fileName } from '../contract/file-names';
import type { Grant } from '../contract/host';
import type { Files } from './router';

export interface Source {
  bytes: Uint8Array;
  drawing: RhinoDocument;
}

/** Reads .3dm files. One that was read ahead serves the next request, if that is for the same thing. */
export class Sources {
  private ahead?: { path: string; sourceUnits?: string; reading: Promise<Source> };

  constructor(private readonly files: Files) {}

  readAhead(file: Grant, sourceUnits?: string): Promise<Source> {
    this.ahead = { path: file.path, sourceUnits, reading: this.read(file, sourceUnits) };
    return this.ahead.reading;
  }

  async read(file: Grant, sourceUnits?: string): Promise<Source> {
    const { ahead } = this;
    this.ahead = undefined;
    if (ahead?.path === file.path && ahead.sourceUnits === sourceUnits) return ahead.reading;
    const bytes = await this.files.read(file);
    return { bytes, drawing: await read3dm(bytes, { sourceUnits, name: fileName(file.path) }) };
  }
}
