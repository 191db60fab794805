import { parentPort, workerData } from 'node:worker_threads';
import { factorBranches } from '../../../src/linalg/parallel';
import { serve, type JobMessage } from '../../../src/linalg/threads/job';
import { squares } from './tasks';

/** Factors as usual, but ends the thread after `workerData.lifetime` items. */
const mortal: typeof factorBranches = {
  name: factorBranches.name,
  prepare(args, context) {
    const run = factorBranches.prepare(args, context);
    let left = workerData?.lifetime ?? Infinity;
    return (item) => (left-- > 0 ? run(item) : process.exit());
  },
};

parentPort!.on('message', (message: JobMessage) => serve([squares, mortal], message));
