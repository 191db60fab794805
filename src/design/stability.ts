import { significant } from '../messages/numbers';
import { quote } from '../messages/problems';
import type { Model } from '../model/schema/model';
import type { Member } from '../structure/frame';
import { utilisationLimit } from './checks/limits';
import { advise, describeMembers, idsOf, type Judging } from './reason';

/** Above this buckling factor, second-order effects are within a tenth, and are left out (EN 1993-1-1, 5.2.1). */
export const HIGHEST_FACTOR = 10;

/** How near one case or state is to buckling. */
export interface Margin {
  factor: number;
  /** The case or state, as a message names it. */
  load: string;
  /** Those that take part in the mode, with the one that drives it most first. */
  members: Member[];
  /** The mode's name among the shapes. */
  shape?: string;
}

/** Merchant and Rankine: a frame is safe while utilisation + 1/factor is within the limit. */
export function requiredFactor(model: Model, utilisation: number): number {
  const reserve = utilisationLimit(model) - utilisation;
  return Math.max(1, 1 / Math.max(reserve, 1 / HIGHEST_FACTOR));
}

/** Gives a reason if the frame buckles, or is too near it for its stress, and says whether it did. */
export function judgeMargin(judging: Judging, { factor, load, members, shape }: Margin, utilisation: number): boolean {
  const { model, frame, warn } = judging;
  if (factor > 1 && factor >= requiredFactor(model, utilisation)) return false;
  const where = { members: idsOf(members), ...(shape && { shape }) };
  const lead = members.length > 0 ? `, led by ${quote(members[0].label)}` : '';
  const buckles = `buckles at ${significant(factor, 3)} times ${load}${lead}`;
  const mayWarp = frame.planeNormal === undefined && ['I', 'channel'].includes(members[0]?.section.shape.shape);
  const advice = `Brace it, or choose stiffer sections.${mayWarp ? WARPING : ''}`;
  if (factor <= 1) {
    warn({ code: 'buckling', ...advise(judging, `The frame ${buckles}.`, advice), ...where });
  } else if (utilisation <= utilisationLimit(model)) {
    const finding =
      `The frame ${buckles}. That is near enough for second-order moments to overstress it: the utilisation of ` +
      `${significant(utilisation, 3)}, plus 1/${significant(factor, 3)}, is above ${utilisationLimit(model)}.`;
    warn({ code: 'second-order', ...advise(judging, finding, advice), ...where });
  }
  return true;
}

const WARPING = ' If it twists in that mode, the factor is on the safe side, since warping stiffness is left out.';

export function judgeFlattening(judging: Judging, load: string, members: Member[], canFollow: boolean): void {
  const finding =
    `Under ${load} the frame may yield or snap through at ${describeMembers(members)}: it is so shallow there that its own ` +
    'shortening raises the compression.';
  const advice = `Give it more rise or stiffer sections${canFollow ? ', or follow the load with a "nonlinear" analysis' : ''}.`;
  judging.warn({ code: 'unchecked', ...advise(judging, finding, advice), members: idsOf(members) });
}

/** Gives a reason if the model has switched the stability check off, and says whether it is on. */
export function checksStability({ model, warn }: Judging): boolean {
  if (model.limits.stability !== false) return true;
  const message = 'Buckling is not checked, since limits.stability is false. Switch it on.';
  warn({ code: 'unchecked', message, key: 'limits.stability', mend: { stability: true } });
  return false;
}

/** Beyond these, second-order effects reach about a per cent even without any axial force. */
export const LARGE_ROTATION = 0.1;
export const LARGE_SHARE_OF_SIZE = 1 / 50;
