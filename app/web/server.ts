import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { readModelText } from '../../src/model/text';
import { MODEL_ENDING } from '../contract/file-names';
import type { Choice, Grant } from '../contract/host';
import { pageHeaders, WINDOW_POLICY } from '../contract/pages';

const SITE = join(__dirname, 'site');
const EXAMPLES = join(__dirname, '../../examples');
const PAGE_POLICY = `${WINDOW_POLICY}; worker-src 'self'; connect-src 'self'`;
/** rhino3dm makes its bindings with `new Function`. Only the workers may do that. */
const WORKER_POLICY =
  "default-src 'none'; script-src 'self' 'unsafe-eval'; worker-src 'self'; connect-src 'self' blob:";
/** Shared memory, with which a run is stopped, needs an isolated page. */
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

const exampleGrant = (name: string): Grant => ({ path: name, writable: false, signature: `/examples/${name}` });

function listExamples(): Choice[] {
  const models = readdirSync(EXAMPLES).filter((name) => name.endsWith(MODEL_ENDING));
  return models.map((name) => {
    const { source } = readModelText(readFileSync(join(EXAMPLES, name)));
    return { file: exampleGrant(name), source: source ? exampleGrant(source) : undefined };
  });
}

function filesIn(folder: string, prefix: string): [address: string, contents: Buffer][] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map(({ name }) => [prefix + name, readFileSync(join(folder, name))]);
}

/** All that is served is read at the start, so no address can lead to another file. */
const pages = new Map<string, Buffer | string>([
  ...filesIn(SITE, '/'),
  ...filesIn(EXAMPLES, '/examples/'),
  ['/examples.json', JSON.stringify(listExamples())],
]);

function answer({ url = '/', headers }: IncomingMessage, response: ServerResponse): void {
  const name = url.split('?')[0].replace(/^\/$/, '/index.html');
  // Another site can point its own name at this machine, but it cannot choose the Host header.
  const page = /^(localhost|127\.0\.0\.1)(:\d+)?$/.test(headers.host ?? '') ? pages.get(name) : undefined;
  if (page === undefined) return void response.writeHead(404).end();
  const policy = name.endsWith('.html') ? PAGE_POLICY : WORKER_POLICY;
  response.writeHead(200, { ...pageHeaders(name, policy), ...ISOLATION }).end(page);
}

const port = Number(process.env.PORT ?? 4173);
const server = createServer(answer).listen(port, '127.0.0.1', () => {
  console.log(`Batten is at http://localhost:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
});
server.on('error', (error) => {
  console.error(`Batten cannot use port ${port} (${error.message}). Choose another, as in PORT=8080 npm run web.`);
  process.exitCode = 1;
});
