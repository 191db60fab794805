// Bundles the desktop app into dist/app, and the same renderer with its browser host into dist/web.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundle, DIST, replaceFile, ROOT } from './bundle.mjs';

const BROWSER = {
  platform: 'browser',
  format: 'iife',
  target: 'chrome114',
  mainFields: ['browser', 'module', 'main'],
  // rhino3dm names these, and loads them only under Node.
  external: ['node:*', 'fs', 'path', 'crypto', 'ws'],
  minify: true,
  metafile: true,
  loader: { '.woff2': 'file' },
  define: { 'process.env.NODE_ENV': '"production"' },
};

const copy = (from, to) => replaceFile(to, readFileSync(from));

function bundlePage(entry, outdir) {
  for (const name of ['index.html', 'icon.svg']) copy(join(ROOT, 'app/renderer', name), join(outdir, name));
  return bundle({ ...BROWSER, entryPoints: { page: entry }, outdir });
}

/** Returns esbuild's account of what went into each bundle. */
export function buildApp() {
  const outdir = join(DIST, 'app');
  const entryPoints = {
    main: 'app/main/main.ts',
    preload: 'app/preload/preload.ts',
    solver: 'app/solver/router-process.ts',
    engine: 'app/solver/engine-thread.ts',
    thread: 'app/threads/thread.ts',
    hops: 'app/serve/solver-thread.ts',
  };
  return Promise.all([
    bundle({ entryPoints, outdir, outExtension: { '.js': '.cjs' }, metafile: true }),
    bundlePage('app/renderer/main.tsx', join(outdir, 'renderer')),
  ]);
}

export function buildWeb() {
  const outdir = join(DIST, 'web/site');
  const workers = { router: 'app/web/router-worker.ts', engine: 'app/web/engine-worker.ts' };
  copy(createRequire(import.meta.url).resolve('rhino3dm/rhino3dm.wasm'), join(outdir, 'rhino3dm.wasm'));
  return Promise.all([
    bundle({ entryPoints: ['app/web/server.ts'], outfile: join(DIST, 'web/server.cjs'), metafile: true }),
    bundle({ ...BROWSER, entryPoints: workers, outdir }),
    bundlePage('app/web/page.ts', outdir),
  ]);
}
