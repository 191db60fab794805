/** A problem that is solved on ever finer discretisations. */
export interface Adaptive<Discretisation, Answer> {
  /** `coarser` is the answer of the round before, to start from. The answer of the last round stands, however rough. */
  solve(discretisation: Discretisation, coarser: Answer | undefined, isLast: boolean): Answer;
  /** A finer one, or nothing if the answer is good enough or cannot be bettered. */
  refine(discretisation: Discretisation, answer: Answer): Discretisation | undefined;
  mostRounds?: number;
}

/** The one adaptive loop: solve, estimate, refine. */
export function adapt<Discretisation, Answer>(
  first: Discretisation,
  { solve, refine, mostRounds = 12 }: Adaptive<Discretisation, Answer>,
): Answer {
  let [discretisation, answer]: [Discretisation | undefined, Answer | undefined] = [first, undefined];
  for (let round = 1; discretisation !== undefined; round++) {
    answer = solve(discretisation, answer, round === mostRounds);
    discretisation = round < mostRounds ? refine(discretisation, answer) : undefined;
  }
  return answer!;
}
