import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isSameFile, locateSource, sourceKey } from '../files/paths';
import { readBytes } from '../files/read';
import { lockWarnings } from '../files/rhino-guard';
import { saveFiles, type FileToSave } from '../files/save';
import { untrustedHost } from '../files/shares';
import { watchFiles, type FileWatcher } from '../files/watch';
import type { Files, ReadSource } from './router';
import { grantedPath, signGrant } from './signature';

/** The disk, as far as main has granted it: what the user chose, and the source that a chosen model names. */
export function diskFiles(secret: string): Files {
  let watcher: FileWatcher | undefined;
  // A source is not read again after an export over it, so what was written is what the next export must find.
  const exportedOver = new WeakMap<ReadSource, Uint8Array>();
  return {
    read: async (file) => readBytes(grantedPath(secret, file, 'read')),
    write(target, output, source) {
      const path = grantedPath(secret, target, 'write');
      const files: FileToSave[] =
        typeof output === 'string' || output instanceof Uint8Array
          ? [[path, output]]
          : Object.entries(output).map(([name, text]) => [join(path, name), text]);
      const known = source && { path: source.file.path, bytes: exportedOver.get(source) ?? source.bytes };
      const backups = saveFiles(files, known);
      if (source && output instanceof Uint8Array && isSameFile(path, source.file.path))
        exportedOver.set(source, output);
      watcher?.acknowledge(path);
      return { backups, warnings: lockWarnings(path) };
    },
    sourceOf(model, source) {
      const modelPath = grantedPath(secret, model, 'read');
      // The window then asks the user to choose the file.
      if (untrustedHost(modelPath, source)) return undefined;
      const path = locateSource(modelPath, source);
      return existsSync(path) ? signGrant(secret, path, false) : undefined;
    },
    sourceKey: (target, source) => sourceKey(target.path, grantedPath(secret, source, 'read')),
    watch(files, onChange) {
      const paths = files.map((file) => grantedPath(secret, file, 'read'));
      watcher?.close();
      watcher = watchFiles(paths, onChange);
    },
  };
}
