import type { Heap } from './heap';
import { begin, threadCount, type Task } from './threads/pool';

const PAGE = 4096;
const PAGES_PER_ITEM = 512;
/** Less than this many fresh bytes are not worth a message. */
const WORTH_A_THREAD = 1 << 24;

export const touchPages: Task<{ memory: WebAssembly.Memory; from: number; to: number }> = {
  name: 'touchPages',
  prepare({ memory, from, to }) {
    const words = new Int32Array(memory.buffer);
    return (item) => {
      const first = from + item * PAGES_PER_ITEM * PAGE;
      // An atomic "or" with 0 changes nothing, whatever another thread writes there meanwhile.
      for (let at = first; at < Math.min(to, first + PAGES_PER_ITEM * PAGE); at += PAGE) Atomics.or(words, at / 4, 0);
    };
  },
};

/**
 * The first write to fresh memory can cost as much as the arithmetic done in it. This grows the heap for an allocation
 * that is to come, and has idle threads make those writes while the caller goes on. Nothing waits for them.
 */
export function readyPages(heap: Heap, bytes: number): void {
  const from = heap.memory.buffer.byteLength;
  if (threadCount() === 1 || heap.top + bytes - from < WORTH_A_THREAD) return;
  heap.free(heap.allocate(bytes));
  const to = heap.memory.buffer.byteLength;
  begin(touchPages, Math.ceil((to - from) / (PAGES_PER_ITEM * PAGE)), { memory: heap.memory, from, to });
}
