import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { BattenError } from '../../src/messages/problems';
import { findName } from '../../src/model/names';
import { untrustedHost } from './shares';

export const isRhinoFile = (path: string): boolean => /^\.3dm(bak)?$/i.test(extname(path));

/** The `source` that a model saved at `modelPath` gives for a .3dm, in a form that works on every system. */
export function sourceKey(modelPath: string, sourcePath: string): string {
  return relative(dirname(resolve(modelPath)), sourcePath)
    .split(sep)
    .join('/');
}

/**
 * The file that a model's `source` names. Models travel between systems, so Windows separators, another letter
 * case and another Unicode form all find it, and a path on a Windows drive means, elsewhere, the file of that name
 * beside the model. Where nothing is found, this is where the file should be.
 */
export function locateSource(modelPath: string, source: string): string {
  const host = untrustedHost(resolve(modelPath), source);
  if (host) throw onAnotherComputer(source, host);
  const folder = dirname(resolve(modelPath));
  const literal = resolve(folder, source);
  if (existsSync(literal)) return literal;
  const path = source.replaceAll('\\', '/');
  const onForeignDrive = /^[a-z]:\//i.test(path) && !isAbsolute(path);
  return matchOnDisk(resolve(folder, onForeignDrive ? basename(path) : path));
}

function onAnotherComputer(source: string, host: string): BattenError {
  const mend = `Copy the file beside the model, or set BATTEN_TRUSTED_HOSTS to ${host} if you trust it.`;
  const message = `source: "${source}" is on the computer "${host}", which Batten does not contact unasked. ${mend}`;
  return new BattenError('unreadable-file', message, { key: 'source' });
}

function matchOnDisk(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = matchOnDisk(dirname(path));
  return join(folder, findName(basename(path), namesIn(folder)) ?? basename(path));
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Whether two paths lead to one file, through links and whatever the disk makes of letter case. */
export function isSameFile(a: string, b: string): boolean {
  if (resolve(a) === resolve(b)) return true;
  if (!existsSync(a) || !existsSync(b)) return false;
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
  return first.ino !== 0n && first.ino === second.ino && first.dev === second.dev;
}
