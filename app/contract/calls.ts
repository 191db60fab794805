import { z } from 'zod';
import { BattenError, EXIT_STATUS, type ErrorCode } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';

/** One end of a channel between processes or threads. */
export interface Port {
  post(message: unknown): void;
  listen(listener: (message: unknown) => void): void;
}

/** Sends a request. Its updates come before its reply. */
export type Call = (kind: string, request: unknown, onUpdate?: (update: never) => void) => Promise<unknown>;
export type Answer = (kind: string, request: unknown, update: (update: unknown) => void) => unknown;

type Response = { id: number } & ({ update: unknown } | { reply: unknown } | { failure: Warning });

const envelope = z.strictObject({ id: z.int(), kind: z.string(), request: z.unknown() });

/** An error as plain data. A fault of our own is told in one line, with no stack. */
export function problemOf(error: unknown): Warning {
  if (error instanceof BattenError) return { code: error.code, message: error.message, ...error.details };
  return { code: 'fault', message: error instanceof Error ? error.message : String(error) };
}

function errorOf({ code, message, ...details }: Warning): Error {
  return code in EXIT_STATUS ? new BattenError(code as ErrorCode, message, details) : new Error(message);
}

/** `abandon` fails every call that is still waiting, for when the other end has gone. */
export function callsTo(port: Port): { call: Call; abandon(reason: Error): void } {
  const waiting = new Map<
    number,
    { done(reply: unknown): void; fail(error: Error): void; update?(value: never): void }
  >();
  let latest = 0;
  port.listen((message) => {
    const response = message as Response;
    const caller = waiting.get(response.id);
    if ('update' in response) return caller?.update?.(response.update as never);
    waiting.delete(response.id);
    if ('failure' in response) caller?.fail(errorOf(response.failure));
    else caller?.done(response.reply);
  });
  return {
    call: (kind, request, update) =>
      new Promise((done, fail) => {
        waiting.set(++latest, { done, fail, update });
        port.post({ id: latest, kind, request });
      }),
    abandon(reason) {
      for (const { fail } of waiting.values()) fail(reason);
      waiting.clear();
    },
  };
}

export function answerCalls(port: Port, answer: Answer): void {
  port.listen(async (message) => {
    const { data } = envelope.safeParse(message);
    if (!data) return;
    const { id, kind, request } = data;
    try {
      port.post({ id, reply: await answer(kind, request, (update) => port.post({ id, update })) });
    } catch (error) {
      port.post({ id, failure: problemOf(error) });
    }
  });
}

/** A port of the web platform: a `MessagePort`, a worker, or a worker's own scope. */
export function webPort(port: {
  onmessage: ((event: MessageEvent) => unknown) | null;
  postMessage(message: unknown): void;
}): Port {
  return {
    post: (message) => port.postMessage(message),
    listen: (listener) => void (port.onmessage = ({ data }) => listener(data)),
  };
}
