/** Work that is split into numbered items. */
export interface Task<Args> {
  /** How the other threads find it: it must be in the list that they serve. */
  name: string;
  /**
   * Runs once on each thread that takes part, and returns what does one item. An item may be run again, even
   * at the same time, if its thread seems lost. So it must only overwrite its own outputs, always with the same values.
   */
  prepare(args: Args, context: TaskContext): (item: number) => void;
}

export interface TaskContext {
  /** 0 for the caller, and below `threadCount()`. */
  thread: number;
  /** Returns once an earlier item is done. */
  waitFor(item: number): void;
}

/** What a worker is sent. The arguments are cloned, so results go in shared memory. */
export interface JobMessage {
  task: string;
  args: unknown;
  thread: number;
  board: Int32Array;
}

// The board, which all threads share: four counters, then a flag for each item.
const NEXT = 0;
const FINISHED = 1;
const BUSY = 2;
const ABANDONED = 3;
const DONE = 4;

const NAP_MILLISECONDS = 50;

export function createBoard(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * (DONE + count)));
}

/** One thread's part in a task. Items are taken in order, so waiting for an earlier one cannot deadlock. */
export class Job implements TaskContext {
  /** Set once no thread has finished an item for `patience` milliseconds of waiting. */
  stalled = false;

  constructor(
    private readonly board: Int32Array,
    readonly thread: number,
    private readonly patience = Infinity,
  ) {}

  /** Takes items until none is left. A failure stops every thread; the caller meets it again when it finishes alone. */
  work<Args>(task: Task<Args>, args: Args): void {
    const { board } = this;
    Atomics.add(board, BUSY, 1);
    try {
      let run: ((item: number) => void) | undefined;
      for (let item = this.take(); item >= 0; item = this.take()) {
        // A thread that arrives after the last item must not touch the arguments: they may be gone.
        (run ??= task.prepare(args, this))(item);
        Atomics.store(board, DONE + item, 1);
        Atomics.notify(board, DONE + item);
        Atomics.add(board, FINISHED, 1);
      }
    } catch {
      Atomics.store(board, ABANDONED, 1);
    }
    Atomics.sub(board, BUSY, 1);
    Atomics.notify(board, BUSY);
  }

  waitFor(item: number): void {
    this.waitWhile(DONE + item, (done) => done === 0 && Atomics.load(this.board, ABANDONED) === 0);
    if (!this.isDone(item)) throw new Error('The job was abandoned.');
  }

  waitForOthers(): void {
    this.waitWhile(BUSY, (busy) => busy > 0);
  }

  isDone(item: number): boolean {
    return Atomics.load(this.board, DONE + item) !== 0;
  }

  private take(): number {
    const { board } = this;
    if (Atomics.load(board, ABANDONED) !== 0) return -1;
    const item = Atomics.add(board, NEXT, 1);
    return DONE + item < board.length ? item : -1;
  }

  /** Counts naps rather than reading the clock, which jumps when a laptop sleeps. */
  private waitWhile(index: number, condition: (value: number) => boolean): void {
    const { board } = this;
    let waited = 0;
    for (
      let value = Atomics.load(board, index);
      condition(value) && !this.stalled;
      value = Atomics.load(board, index)
    ) {
      const finished = Atomics.load(board, FINISHED);
      Atomics.wait(board, index, value, NAP_MILLISECONDS);
      waited = Atomics.load(board, FINISHED) === finished ? waited + NAP_MILLISECONDS : 0;
      this.stalled = waited > this.patience;
    }
    if (this.stalled) Atomics.store(board, ABANDONED, 1);
  }
}

/** A worker's answer to a message. */
export function serve(tasks: readonly Task<never>[], { task, args, thread, board }: JobMessage): void {
  const found = tasks.find(({ name }) => name === task);
  if (found) new Job(board, thread).work(found, args as never);
}
