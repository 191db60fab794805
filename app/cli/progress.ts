import type { Progress } from '../../src/analyses/shared/run/run';
import { showStatus } from './terminal';

/** Milliseconds between lines, and before the first. A quick run says nothing, and a log file gets few lines. */
const TERMINAL = { quiet: 500, interval: 100 };
const LOG = { quiet: 3000, interval: 3000 };

export function progressReporter(): (progress: Progress) => void {
  const { quiet, interval } = process.stderr.isTTY ? TERMINAL : LOG;
  let next = performance.now() + quiet;
  return ({ message, fraction }) => {
    const now = performance.now();
    if (now < next) return;
    next = now + interval;
    showStatus(`${message}...${fraction === undefined ? '' : ` ${Math.floor(100 * fraction)} %`}`);
  };
}
