import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { callsTo, type Port } from '../../../app/contract/calls';
import { diskFiles } from '../../../app/solver/disk';
import { serveRouter } from '../../../app/solver/engine';
import { EngineLine } from '../../../app/solver/engine-line';
import { openRouter } from '../../../app/solver/router';
import { signGrant } from '../../../app/solver/signature';
import { modelFor } from '../../../native-bridge/assignments';
import type { RhinoDocument } from '../../../native-bridge/read';
import { makeFile } from '../../native-bridge/files';
import { batten } from '../cli/batten';
import { scratch } from '../scratch';

const beam = (length: number) =>
  makeFile(({ line, point }) => {
    line([0, 0, 0], [length, 0, 0], { text: { 'batten.section': 'IPE 300', 'batten.material': 'S355' } });
    point([0, 0, 0], { text: { 'batten.support': 'fixed' } });
  }).then((bytes) => Buffer.from(bytes));
const [DRAWN, REDRAWN] = [await beam(2), await beam(3)];
const FROM_RHINO_9 = Buffer.concat([
  Buffer.from('3D Geometry File Format       90'),
  (await makeFile(() => {}, { from: DRAWN, version: 8 })).subarray(32),
]);

function portPair(): Port[] {
  const listeners: ((message: unknown) => void)[] = [];
  return [0, 1].map((end) => ({
    post: (message) => queueMicrotask(() => listeners[1 - end](message)),
    listen: (listener) => void (listeners[end] = listener),
  }));
}

/** Opens and solves a source as the window does. The answer exports it, and gives the warnings. */
async function inApp(source: string) {
  const latest = new Int32Array(new SharedArrayBuffer(4));
  const engine = new EngineLine(() => {
    const [near, far] = portPair();
    serveRouter(far, latest);
    return { ...near, stop() {} };
  });
  const [window, router] = portPair();
  openRouter(engine, latest, diskFiles('secret')).serve(router);
  const { call } = callsTo(window);
  const drawing = (await call('useSource', { source: signGrant('secret', source, false) })) as RhinoDocument;
  const { input, own } = modelFor(drawing);
  await call('solve', { input, wanted: {} });
  const what = { kind: '3dm', input: own, scale: 1, extras: [] };
  return async (target: string) =>
    JSON.stringify(await call('export', { target: signGrant('secret', target, true), what }));
}

const onCommandLine = async (source: string) => async (target: string) => {
  const { status, stderr } = await batten('run', source, '--3dm', target);
  expect(status, stderr).toBe(0);
  return stderr;
};

describe.each([
  ['the app', inApp],
  ['the command line', onCommandLine],
])('%s', (_, open) => {
  it('keeps the source that it replaces, and never a result in its place', async () => {
    const { path, put } = scratch();
    const exportTo = await open(put('roof.3dm', DRAWN));
    expect(await exportTo(path('roof.3dm'))).toContain('roof.3dmbak');
    expect(await exportTo(path('roof.3dm'))).not.toContain('roof.3dmbak');
    expect(readFileSync(path('roof.3dm')).equals(DRAWN)).toBe(false);
    expect(readFileSync(path('roof.3dmbak')).equals(DRAWN)).toBe(true);
  });

  it('keeps any other drawing, and a result that has been saved in Rhino since', async () => {
    const { path, put } = scratch();
    const exportTo = await open(put('roof.3dm', DRAWN));
    await exportTo(put('other.3dm', REDRAWN));
    expect(readFileSync(path('other.3dmbak')).equals(REDRAWN)).toBe(true);
    const from = readFileSync(path('other.3dm'));
    const resaved = await makeFile(({ file }) => (file.startSectionComments = 'Rhinoceros 8'), { from });
    await exportTo(put('other.3dm', resaved));
    expect(readFileSync(path('other.3dmbak')).equals(resaved)).toBe(true);
  });

  it('does not put a backup over a source that is one', async () => {
    const { path, put } = scratch();
    const exportTo = await open(put('roof.3dmbak', DRAWN));
    await exportTo(put('roof.3dm', REDRAWN));
    expect(readFileSync(path('roof.3dmbak')).equals(DRAWN)).toBe(true);
    expect(readFileSync(path('roof (2).3dmbak')).equals(REDRAWN)).toBe(true);
  });

  it('warns of a file that Rhino has open, and only of that file', async () => {
    const { path, put } = scratch();
    put('roof.3dm.rhl', '');
    const exportTo = await open(put('roof.3dm', DRAWN));
    expect(await exportTo(path('results.3dm'))).not.toMatch(/Rhino has|older version/);
    expect(await exportTo(path('roof.3dm'))).toMatch(/Rhino has .*roof\.3dm.* open/);
  });

  it('warns that a file from a newer Rhino is written as an older version', async () => {
    const { path, put } = scratch();
    const exportTo = await open(put('roof.3dm', FROM_RHINO_9));
    expect(await exportTo(path('results.3dm'))).toMatch(/from Rhino 9.*older version 8/);
  });
});

it.each([false, true])('the app leaves a source that Rhino has saved since (after an export: %s)', async (exported) => {
  const { path, put } = scratch();
  const exportTo = await inApp(put('roof.3dm', DRAWN));
  if (exported) await exportTo(path('roof.3dm'));
  await expect(exportTo(put('roof.3dm', REDRAWN))).rejects.toThrow(/has been saved since it was analysed/);
  expect(readFileSync(path('roof.3dm')).equals(REDRAWN)).toBe(true);
  expect(existsSync(path('roof.3dmbak'))).toBe(exported);
});
