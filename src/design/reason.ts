import { describeNames } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { Model } from '../model/schema/model';
import type { Frame, Member } from '../structure/frame';

/** What a check knows of a run, and where it leaves a reason against a pass. */
export interface Judging {
  model: Model;
  frame: Frame;
  /** The run's warnings so far. */
  warnings: readonly Warning[];
  warn(warning: Warning): void;
  /** What to advise where other sections would not help. */
  advice?: string;
}

/** A reason names this many members at most, so that it stays small. */
const MOST_MEMBERS = 200;

export const idsOf = (members: readonly Member[]): string[] => members.slice(0, MOST_MEMBERS).map(({ id }) => id);

export const describeMembers = (members: readonly Member[]): string => describeNames(members.map(({ label }) => label));

export const hasWarned = ({ warnings }: Pick<Judging, 'warnings'>, code: string): boolean =>
  warnings.some((warning) => warning.code === code);

/** A finding with its advice. Under a soft penalty the numbers are those of springs, so that is mended first. */
export function advise(judging: Judging, finding: string, advice: string): Pick<Warning, 'message' | 'mend'> {
  if (judging.advice) return { message: `${finding} ${judging.advice}` };
  if (!hasWarned(judging, 'soft-penalty')) return { message: `${finding} ${advice}`, mend: { resize: true } };
  return { message: `${finding} The soft penalty may be the cause: mend that first.`, mend: { method: 'lagrange' } };
}

export const threeFigures = (value: number): string => String(Number(value.toPrecision(3)));
