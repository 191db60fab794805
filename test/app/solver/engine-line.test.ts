import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { EngineLine } from '../../../app/solver/engine-line';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A line whose engine has its drawing and is busy with job 1, when job 2 takes its place. */
function busyLine() {
  const threads: { got: number[]; stopped: boolean; say(message: unknown): void }[] = [];
  const line = new EngineLine(() => {
    const thread: (typeof threads)[number] = { got: [], stopped: false, say: () => {} };
    threads.push(thread);
    return {
      post: (message) => void thread.got.push((message as { id: number }).id),
      listen: (listener) => void (thread.say = listener),
      stop: () => void (thread.stopped = true),
    };
  });
  line.post({ id: 1, kind: 'setSource', request: {} });
  threads[0].say({ id: 1, reply: undefined });
  line.post({ id: 2, kind: 'solve', request: { job: 1 } });
  line.startWatchdog();
  line.post({ id: 3, kind: 'solve', request: { job: 2 } });
  return threads;
}

it('replaces an engine that will not stop, and gives the new one the drawing and all that is unanswered', () => {
  const threads = busyLine();
  vi.runAllTimers();
  expect(threads).toMatchObject([{ stopped: true }, { stopped: false, got: [1, 2, 3] }]);
});

it.each([{ update: {} }, { reply: {} }])('keeps an engine that has answered with %o', (answer) => {
  const threads = busyLine();
  threads[0].say({ id: 2, ...answer });
  vi.runAllTimers();
  expect(threads).toMatchObject([{ stopped: false }]);
});
