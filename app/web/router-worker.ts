import { strToU8, zipSync } from 'fflate';
import { locateRhino } from '../../native-bridge/rhino';
import { BattenError } from '../../src/messages/problems';
import { webPort } from '../contract/calls';
import { EngineLine } from '../solver/engine-line';
import { openRouter, type Files } from '../solver/router';

/** What this worker tells the page: a file for the browser to download, or that the engine has died. */
export type RouterMessage = { download: [name: string, contents: string | Uint8Array] } | { died: true };

/** A page cannot save a folder, and a browser holds back all but the first of several downloads. */
const zipped = (texts: Record<string, string>): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, strToU8(text)])));

const tell = (message: RouterMessage): void => self.postMessage(message);

/** A grant's signature is the address of the file: a blob that the user chose, or an example on the server. */
const files: Files = {
  async read({ path, signature }) {
    const response = await fetch(signature).catch(() => undefined);
    if (response?.ok) return new Uint8Array(await response.arrayBuffer());
    throw new BattenError('unreadable-file', `The browser can no longer read "${path}". Open it again.`);
  },
  write({ path }, output) {
    tell({ download: [path, typeof output === 'string' || output instanceof Uint8Array ? output : zipped(output)] });
    return { backups: [], warnings: [] };
  },
  sourceKey: (_target, source) => source.path,
  // A page can neither look beside a file nor watch one.
  sourceOf: () => undefined,
  watch: () => {},
};

locateRhino('/rhino3dm.wasm');
const latest = new Int32Array(new SharedArrayBuffer(4));
const engine = new EngineLine(() => {
  const worker = new Worker('/engine.js');
  worker.onerror = () => tell({ died: true });
  worker.postMessage(latest);
  return { ...webPort(worker), stop: () => worker.terminate() };
});
self.onmessage = ({ ports: [port] }) => openRouter(engine, latest, files).serve(webPort(port));
