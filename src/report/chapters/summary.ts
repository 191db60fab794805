import { greatest, least } from 'd3-array';
import { demandOf, utilisationLimit } from '../../design/checks/limits';
import { counted } from '../../messages/problems';
import { amount, figure, spanRatio } from '../../results/amounts';
import { allChecks, namedStates, staticFindings } from '../../results/findings';
import type { Presentation } from '../../results/presentation';
import { UNITS } from '../../results/tables/table';
import { labelIn } from '../../structure/labels';
import { markup } from '../markup';
import type { Chapter, Subject } from '../page';
import { modelFigure } from './structure';
import { warningsNotice } from './verdict';

interface Fact {
  label: string;
  value: string;
  detail: string;
  /** Over its limit. The detail says so too, since colour may not print. */
  fails?: boolean;
}

export function summaryChapter(subject: Subject): Chapter {
  const { summary } = subject.result;
  const size = `${counted(summary.members, 'member')}, ${counted(summary.joints, 'joint')}`;
  const mass = summary.mass > 0 ? amount(summary.mass, UNITS.mass) : 'not given';
  const facts: Fact[] = [
    ...checkFacts(subject),
    ...stabilityFacts(subject),
    ...displacementFacts(subject),
    ...subject.present().flatMap(analysisFacts),
    { label: 'Mass of members', value: mass, detail: size },
  ];
  const tiles = facts.map(
    ({ label, value, detail, fails }) =>
      markup`<div><dt>${label}</dt><dd${fails && markup` class="bad"`}><b>${value}</b><small>${detail}</small></dd></div>`,
  );
  const caveat = markup`<p class="notice"><b>This is not a code check.</b> Utilisation here is elastic stress over
the material's strength, and stability is that of the whole elastic frame. They leave out the local buckling of walls,
warping, the offset of the shear centre, connections, and every partial factor that is not in the combinations.</p>`;
  const body = [markup`<dl class="facts">${tiles}</dl>`, warningsNotice(subject), caveat, modelFigure(subject)];
  return { title: 'Summary', body };
}

function checkFacts({ model, result }: Subject): Fact[] {
  const checks = allChecks(result);
  const utilisations = checks.flatMap((one) => one.utilisation ?? []);
  const utilisation = greatest(utilisations, ({ value }) => value);
  const deflections = checks.flatMap((one) => one.deflection ?? []);
  const deflection = least(deflections, (one) => one.spanOverDeflection);
  const members = checks.find((one) => one.utilisation === utilisation)?.members ?? [];
  const demand = demandOf(model, { utilisation, deflection });
  const against = (used: number, limit: string): string => `. ${used > 1 ? 'Over' : 'Within'} the limit of ${limit}`;
  const facts: Fact[] = [];
  if (utilisation) {
    const unchecked = members.filter((member) => !member.utilisation).length;
    const detail =
      `${labelIn(utilisation)}, ${utilisation.case}${utilisation.governs ? `, in ${utilisation.governs}` : ''}${against(demand.strength, figure(utilisationLimit(model)))}` +
      (unchecked > 0 ? `. ${counted(unchecked, 'member')} not checked` : '');
    const value = utilisation.value.toFixed(3);
    facts.push({ label: 'Largest utilisation', value, detail, fails: demand.strength > 1 });
  }
  if (deflection) {
    const limit = model.limits.spanOverDeflection;
    const detail = `${labelIn(deflection)}, ${deflection.case}${limit ? against(demand.deflection, spanRatio(limit)) : ''}`;
    const value = spanRatio(deflection.spanOverDeflection);
    facts.push({ label: 'Worst deflection', value, detail, fails: demand.deflection > 1 });
  }
  return facts;
}

function stabilityFacts(subject: Subject): Fact[] {
  const lowest = staticFindings(subject)?.checks.stability;
  if (!lowest) return [];
  const fails = lowest.factor <= 1;
  const detail = `${labelIn(lowest)}, ${lowest.case}${fails ? '. It buckles' : ''}`;
  return [{ label: 'Lowest buckling factor', value: figure(lowest.factor, 3), detail, fails }];
}

function displacementFacts(subject: Subject): Fact[] {
  const worst = greatest(namedStates(subject), ({ state }) => state.maxDisplacement.value);
  if (!worst) return [];
  const { value, member, label = member } = worst.state.maxDisplacement;
  const largest = amount(value, UNITS.displacement);
  return [{ label: 'Largest displacement', value: largest, detail: `${label}, ${worst.shape.name}` }];
}

function analysisFacts({ headlines = [] }: Presentation): Fact[] {
  return headlines.flatMap(({ value, unit = {}, digits, ...rest }) =>
    value === undefined ? [] : { ...rest, value: amount(value, unit, digits) },
  );
}
