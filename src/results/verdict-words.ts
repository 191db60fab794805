import type { Warning } from '../messages/warning';
import type { Result, Verdict } from './schema';

/** The verdict as every output tells it. A run without one must say so, or silence would be taken for a pass. */
export interface VerdictInWords {
  status: Verdict['status'] | 'none';
  /** "Fail" */
  title: string;
  /** What a pass covers, or what any other status means. */
  meaning: string;
  reasons: Warning[];
}

const TITLES = { pass: 'Pass', unchecked: 'Unchecked', fail: 'Fail' };
const MEANINGS = {
  unchecked: 'Nothing failed, but something that could govern was not checked.',
  fail: 'A check is past its limit.',
};

export function verdictInWords({ verdict, warnings }: Result): VerdictInWords {
  if (verdict) {
    const { status, covers, reasons } = verdict;
    return { status, title: TITLES[status], meaning: status === 'pass' ? covers : MEANINGS[status], reasons };
  }
  const stopped = warnings.some(({ code }) => code === 'incomplete');
  const meaning = stopped
    ? 'The run stopped before everything was checked.'
    : 'No static, nonlinear, path or transient analysis has loads to check.';
  return { status: 'none', title: 'None', meaning, reasons: [] };
}

/** The warnings that are not among the verdict's reasons. */
export function otherWarnings({ verdict, warnings }: Result): Warning[] {
  const told = new Set(verdict?.reasons.map(({ message }) => message));
  return warnings.filter(({ message }) => !told.has(message));
}
