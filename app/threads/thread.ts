// What each worker thread runs.
import { parentPort } from 'node:worker_threads';
import { taskOf } from '../../src/elements/rod/batch';
import { condense, recover } from '../../src/elements/rod/passes';
import { touchPages } from '../../src/linalg/pages';
import { factorBranches } from '../../src/linalg/parallel';
import { serve, type JobMessage } from '../../src/linalg/threads/job';

const TASKS = [taskOf(condense), taskOf(recover), factorBranches, touchPages];

parentPort?.on('message', (message: JobMessage) => serve(TASKS, message));
