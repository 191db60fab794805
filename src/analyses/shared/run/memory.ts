import { createRodMemory, type RodMemory } from '../../../elements/rod/rods';
import type { Ordering } from '../../../fem/assembly';
import type { Factored } from '../../../solvers/linear';
import { createFrameMemory, type FrameMemory } from '../../../structure/build';

/** What one run leaves for the next, so that an edit pays only for what it changed. It never changes an answer. */
export interface Memory {
  frame: FrameMemory;
  rods: RodMemory;
  ordering?: Ordering;
  stiffness?: Factored;
}

export const createMemory = (): Memory => ({ frame: createFrameMemory(), rods: createRodMemory() });

/** Frees the factor, which lives outside the garbage collector's heap. */
export function releaseMemory(memory: Memory): void {
  memory.stiffness?.factor.dispose();
  memory.stiffness = undefined;
}

/** Does some work with the caller's memory, or else with one that is freed afterwards. */
export function withMemory<Answer>(given: Memory | undefined, work: (memory: Memory) => Answer): Answer {
  const memory = given ?? createMemory();
  try {
    return work(memory);
  } finally {
    if (!given) releaseMemory(memory);
  }
}
