import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { useThreads } from '../../src/linalg/threads/pool';

/** Past this, memory and the top of the elimination tree hold the solver back, and each thread still costs its start. */
const USUAL_MOST = 8;
const MOST = 64;

/** Lets large models use worker threads. `entry` is the path of thread.ts, bundled. */
export function enableThreads(entry: string, count = threadsWanted()): void {
  useThreads({ count, start: () => startWorker(entry) });
}

function threadsWanted(): number {
  const text = process.env.BATTEN_THREADS?.trim();
  if (text && /^[1-9]\d*$/.test(text)) return Math.min(Number(text), MOST);
  if (text) process.emitWarning(`BATTEN_THREADS is "${text}" and is ignored. Give a whole number from 1.`);
  return Math.min(availableParallelism(), USUAL_MOST);
}

function startWorker(entry: string): Worker {
  // The host's own flags, such as --eval or a test runner's loader, are no use to a worker.
  const worker = new Worker(entry, { execArgv: [] });
  // The pool does a lost worker's share itself.
  worker.on('error', () => {});
  worker.unref();
  return worker;
}
