import { Check, Circle } from 'lucide-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { FIRST_ANSWER } from '../commands/model';
import { Button, CommandButton } from '../controls/Buttons';
import { acceptGuesses, guessesOf } from '../document/guesses';
import { lacksOf, type Lack } from '../project/first-answer';
import { useApp } from '../state/state';

const STEPS: Record<Lack, string> = {
  members: 'Tick the layers that are structure',
  sections: 'Give them a section and a material',
  supports: 'Add supports',
  loads: 'Add loads',
};

/** What the model still lacks, or else what was guessed for it. */
export function Guidance(): ReactElement | undefined {
  const lacks = useApp(useShallow(lacksOf));
  const guesses = useApp(guessesOf);
  if (lacks.length > 0) {
    const isDone = (step: Lack): boolean =>
      !lacks.includes(step) && !(step === 'sections' && lacks.includes('members'));
    return (
      <section className="card" aria-label="Next steps">
        <ol className="steps">
          {(Object.keys(STEPS) as Lack[]).map((step) => (
            <li key={step} data-done={isDone(step)}>
              {isDone(step) ? <Check size={14} aria-label="done" /> : <Circle size={14} aria-hidden />}
              {STEPS[step]}
            </li>
          ))}
        </ol>
        <CommandButton command={FIRST_ANSWER} kind="primary" />
        <p className="muted">Batten guesses the rest, and shows each guess.</p>
      </section>
    );
  }
  if (guesses.length === 0) return undefined;
  return (
    <section className="card guesses" aria-label="Guesses">
      <header>
        <h3>Batten guessed</h3>
        {guesses.length > 1 && <Button label="Accept all" kind="quiet" run={() => acceptGuesses(guesses)} />}
      </header>
      <ul>
        {guesses.map((guess) => (
          <li key={guess.key}>
            <span>{guess.message}</span>
            <Button label="Accept" hint="Accept this guess" icon={Check} bare run={() => acceptGuesses([guess])} />
          </li>
        ))}
      </ul>
    </section>
  );
}
