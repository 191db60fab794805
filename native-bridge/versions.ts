import type { Warning } from '../src/messages/warning';

/** Rhino 5 is the first whose layers and documents keep user text, and 8 the last that the library writes. */
export const VERSIONS = { oldest: 5, newest: 8, newDocument: 6 };

/** The version of Rhino that a copy of a source is written for. */
export const writtenVersion = (source: number): number => Math.min(VERSIONS.newest, Math.max(VERSIONS.oldest, source));

/** What to say on writing a copy of this source. */
export function versionWarnings(source?: { version: number }): Warning[] {
  if (!source || source.version <= VERSIONS.newest) return [];
  const message =
    `The source is from Rhino ${source.version}, and its copy with the results is written as the older version ` +
    `${VERSIONS.newest}. Whatever only Rhino ${source.version} knows is missing there, so go on working in the source.`;
  return [{ code: 'older-version', message }];
}
