import { guessedSupportTest, standingGuesses, withoutGuesses, type Guess } from '../../../src/model/guesses';
import type { ModelInput } from '../../../src/model/schema/model';
import type { Path } from '../../contract/model-paths';
import { assignmentsOf, runOf, type Assignment } from '../state/derived';
import { memo } from '../state/memo';
import type { State } from '../state/state';
import { edit } from './history';

const standing = memo((input: ModelInput, assigned: Map<string, Assignment>): Guess[] =>
  standingGuesses(input, input.guesses && [...assigned].map(([id, given]) => ({ id, ...given }))),
);

/** The guesses that the model still holds, with Rhino's user text counted in. */
export const guessesOf = (state: State): Guess[] => standing(runOf(state).input, assignmentsOf(state));

export function acceptGuesses(guesses: Guess[]): void {
  const kinds = guesses.map(({ kind }) => kind);
  edit(kinds.length > 1 ? 'Accept the guesses' : 'Accept the guess', (input) => withoutGuesses(input, kinds));
}

const items = memo((input: ModelInput, guesses: Guess[]): Path[] => {
  const isGuessed = guessedSupportTest(input);
  const cases = guesses.some(({ kind }) => kind === 'loads') ? Object.entries(input.loadCases ?? {}) : [];
  return [
    ...(input.supports ?? []).flatMap((support, index) => (isGuessed(support) ? [['supports', index]] : [])),
    ...cases.flatMap(([name, loads]) => loads.map((_, index) => ['loadCases', name, index])),
  ];
});

/** The supports and loads that are guesses. */
export const guessedItemsOf = (state: State): Path[] => items(state.input, guessesOf(state));
