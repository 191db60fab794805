import { checkLimit } from '../messages/limits';
import { BattenError, unlessRefused } from '../messages/problems';
import { carryComments, findComments, type Comments } from './json/comments';
import { decodeText } from './json/encoding';
import { layOutJson } from './json/layout';
import { parseJson } from './json/parse';
import type { ModelInput } from './schema/model';
import { checkVersion } from './version';

/** A path pasted from Windows has single backslashes, and JSON would read "cad\bridge.3dm" as holding a backspace. */
function escapeSourcePath(text: string): string {
  return text.replace(/("source"\s*:\s*")([^"\n]*\.3dm)/i, (whole, key: string, path: string) =>
    path.replace(/\\(?:[\\/]|u[\da-f]{4})/gi, '').includes('\\') ? key + path.replaceAll('\\', '\\\\') : whole,
  );
}

function checkIsText(text: string): void {
  if (text.trim() === '') throw new BattenError('unreadable-file', 'The model file is empty.');
  if (text.startsWith('version https://git-lfs')) {
    throw new BattenError('unreadable-file', 'The model file is a Git LFS pointer. Fetch it with "git lfs pull".');
  }
  if (text.startsWith('{\\rtf') || text.slice(0, 1000).includes('\0')) {
    throw new BattenError('unreadable-file', 'The model file is not plain text. Save it as plain text, in UTF-8.');
  }
}

function textOf(data: Uint8Array | string): string {
  checkLimit('modelBytes', data.length);
  const text = (typeof data === 'string' ? data : decodeText(data)).replace(/^\uFEFF+/, '');
  checkIsText(text);
  return escapeSourcePath(text);
}

/**
 * Reads a model as people save them: in any common encoding, with comments and trailing commas.
 * Only its version is checked here; `parseModel` checks the rest.
 */
export function readModelText(data: Uint8Array | string): ModelInput {
  const input = parseJson(textOf(data));
  checkVersion(input);
  return input;
}

/** A file that cannot be read has no comments to keep. */
function commentsFor(input: ModelInput, replaced: Uint8Array | string): Comments | undefined {
  return unlessRefused(() => {
    const text = textOf(replaced);
    if (!/\/[/*]/.test(text)) return undefined;
    const before = parseJson(text);
    return carryComments(findComments(text), before, input);
  });
}

/** The text of a model file. It is strict JSON, but for the comments that it keeps from the file that it replaces. */
export function writeModelText(input: ModelInput, replaced?: Uint8Array | string): string {
  return layOutJson(input, replaced === undefined ? undefined : commentsFor(input, replaced));
}
