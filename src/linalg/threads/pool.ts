// The engine is synchronous: the caller works beside the other threads and then waits for them. It never depends
// on them, so workers that are slow to start, fail to start or die cost only time.
import { createBoard, Job, type JobMessage, type Task } from './job';

export type { Task };

export interface Thread {
  postMessage(message: JobMessage): void;
  terminate(): unknown;
}

/** How a platform makes threads. */
export interface Platform {
  /** With the caller's own. */
  count: number;
  /** Starts a thread that passes each message to `serve`. */
  start(): Thread;
  /** Milliseconds without a finished item after which the workers are taken to be lost. */
  patience?: number;
}

const PATIENCE = 10_000;

let platform: Platform | undefined;
let workers: Thread[] = [];

/** Lets the engine use threads, or with no platform ends them. None starts until there is work for it. */
export function useThreads(chosen?: Platform): void {
  for (const worker of workers) worker.terminate();
  workers = [];
  platform = typeof SharedArrayBuffer === 'undefined' ? undefined : chosen;
}

export function threadCount(): number {
  return platform?.count ?? 1;
}

/** Zeros that every thread can write to. */
export function sharedNumbers(length: number): Float64Array {
  return threadCount() > 1 ? new Float64Array(new SharedArrayBuffer(8 * length)) : new Float64Array(length);
}

/** Starts the workers without waiting for them. Call it as soon as a model is known to be large. */
export function warmUp(): void {
  try {
    while (platform && workers.length + 1 < platform.count) workers.push(platform.start());
  } catch {
    useThreads();
  }
}

/**
 * Runs items 0 to `count` - 1 of a task on all threads. Each should take between a tenth of a millisecond and a second.
 * If any throw, the error is that of the first.
 */
export function forEach<Args>(task: Task<Args>, count: number, args: Args): void {
  begin(task, count, args)();
}

/** Sets the workers going on a task and leaves the caller free. What it returns joins in, and ends as `forEach` does. */
export function begin<Args>(task: Task<Args>, count: number, args: Args): () => void {
  const job = count > 1 ? share(task, count, args) : undefined;
  return () => {
    job?.work(task, args);
    job?.waitForOthers();
    if (job?.stalled) useThreads();
    let run: ((item: number) => void) | undefined;
    for (let item = 0; item < count; item++) {
      if (!job?.isDone(item)) (run ??= task.prepare(args, { thread: 0, waitFor: () => {} }))(item);
    }
  };
}

function share<Args>(task: Task<Args>, count: number, args: Args): Job | undefined {
  warmUp();
  if (workers.length === 0) return undefined;
  const board = createBoard(count);
  try {
    workers.forEach((worker, index) => worker.postMessage({ task: task.name, args, thread: index + 1, board }));
  } catch {
    // Not every platform can send shared memory. The caller then does the work itself.
  }
  return new Job(board, 0, platform?.patience ?? PATIENCE);
}
