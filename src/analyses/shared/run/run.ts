import type { Judging } from '../../../design/reason';
import type { Framework } from '../../../elements/registry';
import { BattenError } from '../../../messages/problems';
import type { Warning } from '../../../messages/warning';
import type { AnalysisResult } from '../../../results/schema';
import type { CriticalMode, Shape, Solution } from '../../../results/solution';
import type { Memory } from './memory';

export interface Progress {
  /** The index in the model's `analyses`. */
  analysis: number;
  message: string;
  /** 0 to 1, where it is known. */
  fraction?: number;
  /** A new point of the plot that the analysis is tracing: its load factor or time, and the largest displacement. */
  point?: { measure: 'loadFactor' | 'time'; value: number; displacement: number };
}

/** Thrown through an analysis when the user stops it. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled';
  /** What had been found by then. */
  solution?: Solution;
}

/** An analysis that could not finish, with what had been found by then. For a mechanism, the last shape is its motion. */
export class AnalysisError extends BattenError {
  constructor(
    cause: BattenError,
    readonly solution: Solution,
  ) {
    super(cause.code, cause.message, cause.details);
  }
}

/** What one analysis works with, and where it leaves its findings. */
export interface Run extends Judging, Framework {
  memory: Memory;
  /** Gives a warning that is no reason against a pass, whatever its code. */
  remark(warning: Warning): void;
  /** Tells the user how far it is, and throws `Cancelled` if they have stopped it. Cheap; call it often. */
  report(progress: Omit<Progress, 'analysis'>): void;
  /** Returns its name, which is made unique. */
  addShape(shape: Omit<Shape, 'analysis'>): string;
  /** Sets this analysis's result. Set early and added to, it is what the user keeps after a failure or a cancel. */
  answer<Answer extends AnalysisResult>(result: Answer): void;
  countUnknowns(count: number): void;
  /** Lets the host draw what has been solved, before it is checked. */
  showUnchecked(): void;
  /** Does work that serves only the verdict, and counts its time apart. */
  check<Value>(work: () => Value): Value;
  keepCriticalMode(mode: CriticalMode): void;
  keepBuckling(buckling: Solution['bucklings'][number]): void;
}
