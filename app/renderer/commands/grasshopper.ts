import { Cable } from 'lucide-react';
import { setServing } from '../project/grasshopper';
import { attempt, getState } from '../state/state';
import type { Command } from './command';

/** A page in a browser cannot listen on a port. */
export const CAN_SERVE = !location.protocol.startsWith('http');

export const SERVE: Command = {
  label: 'Serve Grasshopper',
  icon: Cable,
  always: true,
  enabled: () => CAN_SERVE,
  checked: ({ serving }) => serving !== undefined,
  detail: ({ serving }) =>
    serving?.address ? `Serving Grasshopper at ${serving.address}/frame` : "Answer Grasshopper's Hops component",
  // It lasts for as long as the server does, which nothing should wait for.
  run: () => void attempt(() => setServing(!getState().serving)),
};
