import type { Task } from '../../../src/linalg/threads/job';

interface Squares {
  /** Each item's square, then the thread that took each item. */
  out: Int32Array;
  /** What happens to a worker on its first item. */
  fate?: 'throw' | 'die';
  /** Items that throw on any thread. */
  bad?: number[];
}

/** Each thread holds its first item until the caller and all `workers` have taken one, so that they surely take part. */
export const squares: Task<Squares & { arrivals: Int32Array; workers: number }> = {
  name: 'squares',
  prepare({ out, fate, bad = [], arrivals, workers }, { thread }) {
    let taken = 0;
    return (item) => {
      if (taken++ === 0) Atomics.add(arrivals, 0, 1);
      for (let naps = 0; Atomics.load(arrivals, 0) <= workers && naps < 12_000; naps++) Atomics.wait(arrivals, 1, 0, 5);
      if (thread > 0 && fate === 'die') process.exit();
      if ((thread > 0 && fate === 'throw') || bad.includes(item)) throw new Error(`item ${item}`);
      out[item] = item * item;
      out[out.length / 2 + item] = thread;
    };
  },
};
