import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { checkLimit } from '../../src/messages/limits';
import { fileFailure } from './failures';

/** A file's bytes. One that is past its size limit is refused before any of it is read. */
export function readBytes(path: string, limit: 'fileBytes' | 'modelBytes' = 'fileBytes'): Uint8Array {
  try {
    checkLimit(limit, statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw fileFailure('read', path, error);
  }
}

/** A file's first bytes, a character for each. */
export function startOf(path: string, length: number): string {
  const [start, descriptor] = [Buffer.alloc(length), openSync(path, 'r')];
  try {
    return start.toString('latin1', 0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}
