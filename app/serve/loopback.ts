import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { BattenError } from '../../src/messages/problems';

/** A client that reuses a connection just as it is closed gets an error, so the client is left to close it first. */
const MILLISECONDS_KEPT_ALIVE = 30 * 60_000;

export interface Listening {
  port: number;
  close(): Promise<void>;
}

/**
 * Listens on this computer only. Windows tries `localhost` as ::1 first, and waits for seconds if nothing is there,
 * so both loopback addresses are taken where the system has both.
 */
export async function listenOnLoopback(port: number, listener: RequestListener): Promise<Listening> {
  const servers: Server[] = [];
  const listen = async (host: string, at: number): Promise<number> => {
    const server = createServer({ keepAliveTimeout: MILLISECONDS_KEPT_ALIVE }, listener);
    await once(server.listen(at, host), 'listening');
    // A connection that could not be accepted is no reason to stop.
    servers.push(server.on('error', () => {}));
    return (server.address() as AddressInfo).port;
  };
  const close = async (): Promise<void> => {
    const closed = servers.map((server) => new Promise((done) => server.close(done).closeAllConnections()));
    await Promise.all(closed);
  };
  try {
    const taken = await listen('127.0.0.1', port);
    await listen('::1', taken).catch((error) => (error.code === 'EADDRINUSE' ? Promise.reject(error) : undefined));
    return { port: taken, close };
  } catch (error) {
    await close();
    const { code, message } = error as NodeJS.ErrnoException;
    const fault = code === 'EADDRINUSE' ? 'is in use, perhaps by another Batten' : `cannot be used (${message})`;
    throw new BattenError('invalid-model', `Port ${port} ${fault}. Choose another, with --port or BATTEN_PORT.`);
  }
}

/**
 * Why a request is not from a program on this computer, if it is not. A web page can reach loopback through the
 * user's browser, but then it has an Origin, or its own site's name as the Host.
 */
export function foreignFault({ headers }: IncomingMessage): string | undefined {
  if (headers.origin !== undefined) return 'Batten does not answer web pages.';
  const isLocal = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(headers.host ?? '');
  return isLocal ? undefined : 'Batten answers only this computer. Use "localhost" in the path.';
}
