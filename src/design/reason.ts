import { describeNames } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { Model } from '../model/schema/model';
import type { Frame, Member } from '../structure/frame';

/** What a check knows of a run, and where it leaves a reason against a pass. */
export interface Judging {
  model: Model;
  frame: Frame;
  /** One for each of the model's analyses. */
  scopes: readonly Scope[];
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

/** What an analysis does towards the verdict. A static one checks every case, and needs none of these. */
export interface Scope {
  /** The cases whose loads it applies. */
  cases: string[];
  /** If it checks the members in its states: what those are, as the verdict names them. */
  states?: string;
  /** It follows its loads with large displacements; to their full size; and on until the frame snaps, however strong. */
  isLoadPath?: boolean;
  reachesFullLoad?: boolean;
  runsToCollapse?: boolean;
  /** It follows moving loads. */
  isInTime?: boolean;
}
