import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { enableThreads } from '../threads/enable';
import { serveRouter } from './engine';

enableThreads(join(__dirname, 'thread.cjs'));

const router = parentPort!;
serveRouter(
  { post: (message) => router.postMessage(message), listen: (listener) => void router.on('message', listener) },
  workerData,
);
