import { callsTo, webPort } from '../../contract/calls';
import { SOLVER_PORT } from '../../contract/channels';
import type { SolverKind, SolverReply, SolverRequest, SolverUpdate } from '../../contract/solver';
import { host } from './host';

/** Fails the requests that a solver was working on when it went. */
export class SolverLost extends Error {
  override readonly message = 'The solver stopped before it had finished. Try again.';
}

let connection: Promise<ReturnType<typeof callsTo>> | undefined;

/** Starts a solver in place of any that there was. Requests made meanwhile wait for it. */
export function connectSolver(): void {
  void connection?.then(({ abandon }) => abandon(new SolverLost()));
  connection = new Promise((done) => {
    const receive = ({ source, data, ports }: MessageEvent): void => {
      if (source !== window || data !== SOLVER_PORT) return;
      window.removeEventListener('message', receive);
      done(callsTo(webPort(ports[0])));
    };
    window.addEventListener('message', receive);
  });
  void host.ask('startSolver', null);
}

export async function askSolver<Kind extends SolverKind>(
  kind: Kind,
  request: SolverRequest<Kind>,
  onUpdate?: (update: SolverUpdate<Kind>) => void,
): Promise<SolverReply<Kind>> {
  const { call } = await connection!;
  return call(kind, request, onUpdate) as Promise<SolverReply<Kind>>;
}
