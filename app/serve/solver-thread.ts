// Reads, solves and answers one request at a time. It touches no file and no socket.
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { Component } from '../../native-bridge/hops/component';
import { readRequest, refusal, type Reply } from '../../native-bridge/hops/protocol';
import { findRoute, NO_SUCH_ROUTE, type RouteName } from '../../native-bridge/hops/routes';
import { sampleRequest } from '../../native-bridge/hops/sample';
import { withRhino } from '../../native-bridge/rhino';
import { BattenError } from '../../src/messages/problems';
import type { SentFrame } from '../contract/grasshopper';
import { enableThreads } from '../threads/enable';
import type { Job, Outcome } from './job';

enableThreads(join(__dirname, 'thread.cjs'));

const WARM_UP_ROUNDS = 30;

/** 1 once nobody waits for the answer. */
const abandoned: Int32Array = workerData;
const components = new Map<RouteName, Component>();

const outcome = (status: number, reply: Reply, frame?: SentFrame): Outcome => ({
  status,
  body: JSON.stringify(reply),
  frame,
});

/** Hops keeps each reply of status 200, so that is only for what the same request would get again. */
async function answer({ body, withFrame }: Job): Promise<Outcome> {
  let route: RouteName | undefined;
  try {
    const request = readRequest(body);
    route = findRoute(request.pointer);
    if (!route) return outcome(404, refusal(NO_SUCH_ROUTE));
    if (!components.has(route)) components.set(route, new Component(route));
    const { reply, input } = await components.get(route)!.answer(request, () => Atomics.load(abandoned, 0) === 1);
    const frame = input ? { input, route } : { refusal: reply.errors[0] };
    return outcome(200, reply, withFrame ? frame : undefined);
  } catch (error) {
    if (error instanceof BattenError) return outcome(400, refusal(error.message));
    // What it has kept may be half made.
    components.get(route!)?.dispose();
    components.delete(route!);
    const message = `Batten failed, through no fault of yours: ${error instanceof Error ? error.message : error}.`;
    return outcome(500, refusal(message), { refusal: message });
  }
}

let hasWork = false;

/** Solves a sample while the user is still wiring, so that the first moves of a slider do not wait on the compiler. */
async function warmUp(): Promise<void> {
  const component = new Component('frame');
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    const request = await withRhino((rhino) => sampleRequest(rhino, 2 + round / 10));
    await setImmediate();
    if (hasWork) break;
    await component.answer(request, () => false);
  }
  component.dispose();
}

parentPort!.on('message', async (job: Job) => {
  hasWork = true;
  parentPort!.postMessage(await answer(job));
});

// If it fails, the first request says why.
warmUp().catch(() => {});
