import { resolve } from 'node:path';
import { createMemory } from '../../src/analyses/shared/run/memory';
import { isSameFile } from '../files/paths';
import { watchFiles } from '../files/watch';
import { checkDestinations } from './destinations';
import { reportFailure } from './failure';
import { run, type RunOptions } from './run';
import { remark } from './terminal';

/** Runs a model now and after each save of it or its source, until the process is ended. A failure waits for a mend. */
export async function watch(file: string, options: RunOptions): Promise<never> {
  checkDestinations(options, [file]);
  const path = resolve(file);
  const memory = createMemory();
  let watched = [path];
  let wake: () => void;
  const watcher = watchFiles(watched, () => wake());
  const onSource = (source: string): void => watcher.follow((watched = [path, source]));

  for (;;) {
    // Made first, so that a save during the run starts another.
    const saved = new Promise<void>((done) => (wake = done));
    const onWritten = (output: string): void => {
      for (const input of watched) if (isSameFile(input, output)) watcher.acknowledge(input);
    };
    await run(path, options, { memory, onSource, onWritten }).catch((error) => reportFailure(error, options.json));
    remark(['', `Watching ${watched.join(' and ')}. Press Ctrl-C to stop.`]);
    await saved;
    remark(['', `Saved at ${new Date().toTimeString().slice(0, 8)}; solving again.`]);
  }
}
