import { buildSync } from 'esbuild';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterAll, describe, expect, it } from 'vitest';
import { Job } from '../../../src/linalg/threads/job';
import { useThreads } from '../../../src/linalg/threads/pool';
import { CLAMPED, model, relativeError, resultOf } from '../../support/models';

const folder = mkdtempSync(join(tmpdir(), 'batten-batch-'));
afterAll(() => {
  useThreads();
  rmSync(folder, { recursive: true });
});

/** Separate cantilevers, no two alike. On this basis, 900 of them are too many to keep and 3 are not. */
function cantilevers(indices: number[]) {
  const curves = indices.map((i) => ({
    name: `c${i}`,
    degree: 2,
    points: [
      [0, 3 * i, 0],
      [1, 3 * i + 0.2, 0.3 + i / 5000],
      [2, 3 * i, 0.1],
    ],
    weights: [1, 0.9, 1],
  }));
  return model(
    {
      curves,
      supports: [{ at: { box: [[0, -1, -1], [0, 3000, 1]] }, fix: CLAMPED }], // prettier-ignore
      loadCases: {
        even: [{ type: 'gravity' }],
        uneven: [
          { type: 'line', select: 'all', axes: 'local', force: [0, 10, -20], forceEnd: [5, 0, -50] },
          { type: 'temperature', select: 'all', change: 30 },
        ],
      },
      combinations: { both: { even: 1.35, uneven: 1.5 } },
      probes: Object.fromEntries(PROBED.map((i) => [`c${i}`, { member: `c${i}`, s: 0.6 }])),
      discretization: { degree: 10, spans: 3 },
    },
    { theory: 'timoshenko', orient: { z: [0, 0.3, 1] } },
  );
}

const PROBED = [0, 300, 899];
const many = cantilevers([...Array(900).keys()]);

describe('rods that are too many to keep', () => {
  const alone = resultOf('static', many).cases;

  it('give what kept rods give', () => {
    const kept = resultOf('static', cantilevers(PROBED)).cases;
    for (const [name, probe] of Object.entries(kept.both.probes)) {
      const { u, r, N, Vz, My } = alone.both.probes[name];
      expect(relativeError([...u, ...r], [...probe.u, ...probe.r])).toBeLessThan(1e-9);
      expect(relativeError([N, Vz, My], [probe.N, probe.Vz, probe.My])).toBeLessThan(1e-9);
    }
  });

  it('give the same bits when another thread takes part', () => {
    const entry = join(folder, 'thread.cjs');
    const source = join(__dirname, '../../../app/threads/thread.ts');
    buildSync({ entryPoints: [source], outfile: entry, bundle: true, platform: 'node' });
    const worker = new Worker(entry);
    const served: string[] = [];
    // The caller holds back until the worker has done the first batch.
    const postMessage = (message) => {
      worker.postMessage(message);
      new Job(message.board, 0, 20_000).waitFor(0);
      served.push(message.task);
    };
    useThreads({ count: 2, start: () => ({ postMessage, terminate: () => worker.terminate() }) });

    expect(resultOf('static', many).cases).toEqual(alone);
    expect(served).toEqual(['condense', 'recover']);
  });
});
