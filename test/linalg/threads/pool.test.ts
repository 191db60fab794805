import { buildSync } from 'esbuild';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { enableThreads } from '../../../app/threads/enable';
import { forEach, threadCount, useThreads } from '../../../src/linalg/threads/pool';
import { elementMatrix, factorOf, lattice, randomFrom, type System } from '../systems';
import { squares } from './tasks';

const folder = mkdtempSync(join(tmpdir(), 'batten-threads-'));
const entry = join(folder, 'worker.cjs');

beforeAll(() => {
  buildSync({ entryPoints: [join(__dirname, 'worker.ts')], outfile: entry, bundle: true, platform: 'node' });
});
afterEach(() => {
  useThreads();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});
afterAll(() => rmSync(folder, { recursive: true }));

const COUNT = 40;
const SQUARES = Array.from({ length: COUNT }, (_, item) => item * item);
const shared = (length: number) => new Int32Array(new SharedArrayBuffer(4 * length));

function runSquares(workers: number, options = {}) {
  const out = shared(2 * COUNT);
  forEach(squares, COUNT, { out, arrivals: shared(2), workers, ...options });
  return { values: [...out.subarray(0, COUNT)], threads: new Set(out.subarray(COUNT)) };
}

function useImpatientThreads(workerData?: object) {
  useThreads({ count: 2, patience: 200, start: () => new Worker(entry, { workerData }) });
}

describe('the thread pool', () => {
  it('works alone until threads are enabled', () => {
    expect(runSquares(0)).toEqual({ values: SQUARES, threads: new Set([0]) });
  });

  it('shares items among all threads', () => {
    enableThreads(entry, 3);
    expect(runSquares(2)).toEqual({ values: SQUARES, threads: new Set([0, 1, 2]) });
  });

  it.each(['throw', 'die'])('finishes the work of a worker that is made to %s', (fate) => {
    useImpatientThreads();
    expect(runSquares(1, { fate })).toEqual({ values: SQUARES, threads: new Set([0]) });
  });

  it("throws the first failing item's error, and can be used again", () => {
    enableThreads(entry, 2);
    expect(() => runSquares(1, { bad: [8, 7, 30] })).toThrow('item 7');
    expect(runSquares(1).threads.size).toBe(2);
  });

  it('does without workers that cannot start', () => {
    enableThreads(join(folder, 'missing.cjs'), 2);
    expect(runSquares(0).values).toEqual(SQUARES);
    enableThreads('not a path', 2);
    expect(runSquares(0).values).toEqual(SQUARES);
  });

  it('takes the count from BATTEN_THREADS, and warns of nonsense there', () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    vi.stubEnv('BATTEN_THREADS', '13');
    enableThreads(entry);
    expect(threadCount()).toBe(13);
    vi.stubEnv('BATTEN_THREADS', 'many');
    enableThreads(entry);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('BATTEN_THREADS is "many"'));
  });
});

describe('factorising on threads', () => {
  const large = lattice(10, 10, 15);

  function answer(system: System) {
    const random = randomFrom(1);
    const signs = (unknowns: number[]) => unknowns.map((unknown) => (unknown % 7 ? 1 : -1));
    const factor = factorOf(
      system,
      system.elements.map((unknowns) => elementMatrix(signs(unknowns), random)),
    );
    const pivots = factor.factorise();
    const b = new Float64Array(system.size).map(random);
    factor.solve(b);
    factor.dispose();
    return { ...pivots, bits: Buffer.from(b.buffer).toString('base64') };
  }

  it('gives the same bits on any number of threads, and when one dies', () => {
    const alone = answer(large);
    expect(alone.negative).toBe(Math.ceil(large.size / 7));
    for (const start of [
      () => enableThreads(entry, 2),
      () => enableThreads(entry, 5),
      () => useImpatientThreads({ lifetime: 2 }),
    ]) {
      start();
      runSquares(threadCount() - 1);
      expect(answer(large)).toEqual(alone);
    }
  });

  it('starts threads for large systems only', () => {
    const start = vi.fn(() => ({ postMessage() {}, terminate() {} }));
    useThreads({ count: 2, start });
    answer(lattice(32, 32));
    expect(start).not.toHaveBeenCalled();
    answer(large);
    expect(start).toHaveBeenCalledOnce();
  });
});
