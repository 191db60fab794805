import { describeMembers, idsOf } from '../../design/reason';
import { quote } from '../../messages/problems';
import type { Run } from '../shared/run/run';
import { bucklingModes } from '../shared/spectrum/buckling-modes';
import { warnOfOtherPrestress } from '../shared/spectrum/taut';
import type { BucklingRequest } from './schema';

export function analyseBuckling(run: Run, request: BucklingRequest): void {
  warnOfOtherPrestress(run);
  const modes = bucklingModes(run, request.case, request.modes);
  run.answer({ type: 'buckling', case: request.case, factors: modes.map(({ factor }) => factor) });
  const names = modes.map(({ factor, shape }, i) => {
    const name = `${request.case} buckling ${i + 1}`;
    return run.addShape({ name, kind: 'mode', measure: 'bucklingFactor', value: factor, field: shape() });
  });
  if (modes.length > 0) run.keepBuckling({ case: request.case, factor: modes[0].factor, shape: names[0] });
  if (modes[0]?.slackening.length) {
    const message =
      `At ${modes[0].factor.toPrecision(3)} times ${quote(request.case)}, ${describeMembers(modes[0].slackening)} would go slack. ` +
      'The frame may bear more without them: a "nonlinear" analysis follows it.';
    run.warn({ code: 'cable-compression', message, members: idsOf(modes[0].slackening) });
  }
  if (modes.length === 0) {
    const message = `"${request.case}" cannot buckle the structure: no positive multiple that a material could bear makes it unstable.`;
    run.warn({ code: 'no-buckling', message });
  } else if (modes[0].factor < 1) {
    const message = `The structure buckles at ${modes[0].factor.toPrecision(3)} times "${request.case}", before that load is reached.`;
    run.warn({ code: 'buckles', message });
  }
  if (modes.length > 0 && modes.length < request.modes) {
    const message = `"${request.case}" has only ${modes.length} of the ${request.modes} buckling modes asked for.`;
    run.warn({ code: 'fewer-modes', message });
  }
}
