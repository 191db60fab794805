import { describeMembers, idsOf } from '../../../design/reason';
import type { Frame, Member } from '../../../structure/frame';
import type { Run } from './run';

export function warnOfIgnoredLoads(run: Run): void {
  const { loadCases } = run.frame;
  if (loadCases.length === 0) {
    const message = 'The model has no load cases. Add one under "loadCases".';
    run.warn({ code: 'no-loads', key: 'loadCases', message });
  }
  for (const { name } of loadCases.filter(({ moving }) => moving.length > 0)) {
    const message = `The static result of "${name}" leaves out its moving load. A "transient" analysis follows it.`;
    run.warn({ code: 'moving-load-ignored', key: `loadCases.${name}`, message });
  }
}

export const prestressedMembers = ({ members }: Frame): Member[] =>
  members.filter(({ restStraight, cable }) => restStraight || cable?.prestress || cable?.length !== undefined);

/** For an analysis that takes these members as free of stress in their drawn shape. */
export function warnOfIgnoredPrestress(run: Run, stressed = prestressedMembers(run.frame)): void {
  if (stressed.length === 0) return;
  const message =
    `A linear analysis takes ${describeMembers(stressed)} as free of stress where drawn. ` +
    'A nonlinear one includes "rest" and a cable\'s prestress or length.';
  run.warn({ code: 'prestress-ignored', message, members: idsOf(stressed) });
}
