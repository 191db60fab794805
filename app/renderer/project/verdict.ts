import type { Findings, Problem } from '../../contract/findings';
import { lacksOf } from './first-answer';
import { problemsOf } from '../state/derived';
import { memo } from '../state/memo';
import type { State } from '../state/state';
import { standingIn, type Standing } from '../document/standing';

const standing = memo(
  (findings: Findings | undefined, problems: Problem[], stale: boolean, working: boolean, unfinished: boolean) =>
    standingIn({ findings, problems, stale, working, unfinished }),
);

export const verdictOf = (state: State): Standing =>
  standing(state.findings, problemsOf(state), state.stale, state.work !== undefined, lacksOf(state).length > 0);
