import { runOf } from '../state/derived';
import { askSolver } from '../state/solver-client';
import { getState, setState } from '../state/state';
import { beginJob } from './solve';

export async function studyPenalty(): Promise<void> {
  const job = beginJob('Sweeping the penalty');
  const { input } = runOf(getState());
  const study = await askSolver('study', input, ({ advance }) => job.advance(advance)).finally(job.end);
  if (study && job.isLatest()) setState({ study, dock: 'Penalty study' });
}
