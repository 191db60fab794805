import type { Warning } from '../messages/warning';
import type { Verdict } from '../results/schema';

/** The codes of the warnings that keep a frame from passing, worst first. */
const FAILING = ['buckling', 'overstressed', 'deflection'];
const UNCHECKED = ['soft-penalty', 'large-displacement', 'second-order', 'unused-case', 'unchecked', 'guessed'];
const REASONS = [...FAILING, ...UNCHECKED];

/** Whether other sections could settle a reason. */
export const dependsOnSizes = ({ code, mend }: Warning): boolean =>
  code === 'large-displacement' ||
  (mend !== undefined && ('resize' in mend || (FAILING.includes(code) && 'method' in mend)));

/** The verdict that a run's warnings amount to. */
export function verdictOf(warnings: readonly Warning[], covers: string): Verdict {
  const reasons = REASONS.flatMap((code) => warnings.filter((warning) => warning.code === code));
  const status = reasons.length === 0 ? 'pass' : FAILING.includes(reasons[0].code) ? 'fail' : 'unchecked';
  return { status, reasons, covers };
}
