import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Grant } from '../contract/host';
import { serverSwitch } from '../serve/switch';
import { openRouter, type Router } from './router';
import { diskFiles } from './disk';
import { EngineLine } from './engine-line';
import { V8_FLAGS } from './v8-flags';

/** Main's first message. Its second brings the port to the window. */
export interface Briefing {
  secret: string;
  firstFile?: Grant;
}

/** What Electron adds to a utility process. */
interface ElectronPort {
  on(event: 'message', listener: (event: { data: unknown; ports: ElectronPort[] }) => void): void;
  postMessage(message: unknown): void;
  start(): void;
}

// Before the engine's thread starts: a heap takes its sizes when it is made.
for (const flag of V8_FLAGS) setFlagsFromString(flag);

const latest = new Int32Array(new SharedArrayBuffer(4));
const engine = new EngineLine(() => {
  const worker = new Worker(join(__dirname, 'engine.cjs'), { workerData: latest });
  // Without its engine this process is of no use. Main sees it end, and the window starts another.
  const end = (): void => process.exit(1);
  worker.on('error', (error) => console.error(`Batten's engine stopped: ${error.message}`)).on('exit', end);
  return {
    post: (message) => worker.postMessage(message),
    listen: (listener) => void worker.on('message', listener),
    stop: () => void worker.off('exit', end).terminate(),
  };
});

let router: Router;

(process as unknown as { parentPort: ElectronPort }).parentPort.on('message', ({ data, ports: [port] }) => {
  if (!port) {
    const { secret, firstFile } = data as Briefing;
    router = openRouter(engine, latest, diskFiles(secret), serverSwitch(join(__dirname, 'hops.cjs')));
    return firstFile && router.readAhead(firstFile);
  }
  router.serve({
    post: (message) => port.postMessage(message),
    listen: (listener) => port.on('message', ({ data }) => listener(data)),
  });
  port.start();
});
