import { greatest } from 'd3-array';
import { describeNames, quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { Analysis } from '../model/schema/analyses';
import type { Model } from '../model/schema/model';
import type { Frame } from '../structure/frame';
import { checkedCases } from './checks/cases';
import { utilisationLimit } from './checks/limits';
import type { Judging } from './reason';

/** Which loads the analyses of a model check, and which they leave out. */

/** The cases whose loads an analysis applies. */
export function casesOf(analysis: Analysis): string[] {
  const names = [
    'case' in analysis && analysis.case,
    'from' in analysis && analysis.from,
    'preload' in analysis && analysis.preload,
  ];
  return names.filter((name) => typeof name === 'string');
}

const hasStatics = ({ analyses }: Model): boolean => analyses.some(({ type }) => type === 'static');

/** Its load grows until the frame snaps, however strong that is. */
export const runsToCollapse = (analysis: Analysis): boolean =>
  analysis.type === 'path' && 'limitPoints' in analysis.until;

export const hasStates = ({ type }: Analysis): boolean =>
  type === 'nonlinear' || type === 'path' || type === 'transient';

/** Whether a large-displacement analysis takes a case to its full load, which settles what linear theory cannot. */
export function isFollowed({ analyses }: Model, name: string): boolean {
  return analyses.some(
    (analysis) =>
      casesOf(analysis).includes(name) &&
      ((analysis.type === 'nonlinear' && analysis.factors.some((factor) => factor >= 1)) ||
        (analysis.type === 'path' && 'factor' in analysis.until && analysis.until.factor >= 1)),
  );
}

export const followMend = (name: string): Warning['mend'] => ({ analysis: { type: 'nonlinear', case: name } });

export function hasLoads(model: Model): boolean {
  if (model.analyses.some((analysis) => hasStates(analysis) && casesOf(analysis).length > 0)) return true;
  const applies = hasStatics(model) || model.analyses.some((analysis) => casesOf(analysis).length > 0);
  return applies && Object.values(model.loadCases).some((loads) => loads.length > 0);
}

/** The indices of the load cases that have a part in any of the named cases. */
function loadCasesIn({ cases }: Frame, names: string[]): Set<number> {
  const named = cases.filter(({ name }) => names.includes(name));
  return new Set(named.flatMap(({ factors }) => factors.flatMap((factor, c) => (factor ? [c] : []))));
}

const strengthCasesOf = (model: Model, frame: Frame): string[] =>
  checkedCases(model, frame, 'strengthCases').map((c) => frame.cases[c].name);

/** The reasons that come of loads which no analysis has checked. `utilisationUnder` is that of a static load case. */
export function judgeCoverage(judging: Judging, utilisationUnder: (loadCase: number) => number): void {
  const { model, frame, warn } = judging;
  const strengthCases = strengthCasesOf(model, frame);
  const inStates = model.analyses.filter(hasStates).flatMap(casesOf);
  const checked = loadCasesIn(frame, hasStatics(model) ? [...strengthCases, ...inStates] : inStates);
  const asMass = model.masses.flatMap((mass) => (mass.type === 'case' ? [mass.case] : []));
  const used = loadCasesIn(frame, [...model.analyses.flatMap(casesOf), ...asMass]);
  const inTime = loadCasesIn(frame, model.analyses.filter(({ type }) => type === 'transient').flatMap(casesOf));
  frame.loadCases.forEach(({ name, moving }, c) => {
    const key = `loadCases.${name}`;
    if (model.loadCases[name].length === 0) return;
    if (!checked.has(c) && !used.has(c)) {
      warn({ code: 'unused-case', key, ...leftOut(judging, name, `Nothing checks the load case ${quote(name)}.`) });
    } else if (!checked.has(c) && hasStatics(model) && utilisationUnder(c) > utilisationLimit(model)) {
      const finding = `The load case ${quote(name)} would overstress the frame by itself, and no strength case holds it.`;
      warn({ code: 'unchecked', key, ...leftOut(judging, name, finding) });
    } else if (moving.length > 0 && !inTime.has(c)) {
      const message = `The stresses from the moving load of ${quote(name)} are not checked. Follow it with a "transient" analysis.`;
      warn({ code: 'unchecked', key, message });
    }
  });
  if (hasStatics(model)) return;
  const applied = model.analyses.flatMap(casesOf);
  const combinations = strengthCases.filter((name) => name in model.combinations);
  const skipped = [...new Set([...applied, ...combinations])].filter((name) => !inStates.includes(name));
  if (skipped.length === 0) return;
  const mend = checkMend(model, skipped[0]);
  const message = `No analysis checks the stresses under ${describeNames(skipped)}. ${describeCheck(model)}`;
  warn({ code: 'unchecked', key: 'analyses', message, mend });
}

const needsNonlinear = ({ analyses }: Model): boolean =>
  analyses.some(({ type }) => type === 'nonlinear' || type === 'path');

const checkMend = (model: Model, name: string): Warning['mend'] =>
  needsNonlinear(model) ? followMend(name) : { analysis: { type: 'static' } };

const describeCheck = (model: Model): string => `Add a "${needsNonlinear(model) ? 'nonlinear' : 'static'}" analysis.`;

function leftOut({ model, frame }: Judging, name: string, finding: string): Pick<Warning, 'message' | 'mend'> {
  if (!hasStatics(model)) return { message: `${finding} ${describeCheck(model)}`, mend: checkMend(model, name) };
  const advice = 'Put it in a combination that is checked for strength, or delete it.';
  return { message: `${finding} ${advice}`, mend: { combination: combinationFor(model, frame, name) } };
}

/** The usual factors of EN 1990, 6.10, on a permanent and on a variable load. */
const [PERMANENT, VARIABLE] = [1.35, 1.5];

/** The case as a variable load, with each case that holds self-weight at its largest factor in any strength case. */
function combinationFor(model: Model, frame: Frame, name: string): { name: string; factors: Record<string, number> } {
  const strengthCases = checkedCases(model, frame, 'strengthCases').map((c) => frame.cases[c]);
  const terms = frame.loadCases.flatMap((loadCase, c): [string, number][] => {
    const isPermanent = loadCase.gravity[2] < 0;
    if (loadCase.name === name) return [[name, isPermanent ? PERMANENT : VARIABLE]];
    const factor = Math.max(0, ...strengthCases.map(({ factors }) => factors[c]));
    return isPermanent && factor > 0 ? [[loadCase.name, factor]] : [];
  });
  let free = `ULS ${name}`;
  for (let copy = 2; frame.cases.some((item) => item.name === free); copy++) free = `ULS ${name} (${copy})`;
  return { name: free, factors: Object.fromEntries(terms) };
}

/** What a pass would rest on, in one line. */
export function describeCoverage(model: Model, frame: Frame): string {
  const { stability, spanOverDeflection } = model.limits;
  const inStates = model.analyses.filter(hasStates).flatMap(describeStates);
  const statics = hasStatics(model) ? strengthCasesOf(model, frame) : [];
  const loads = [...(statics.length > 0 ? [describeNames(statics, 3)] : []), ...inStates];
  if (loads.length === 0) return 'No analysis checks stresses.';
  const buckling = stability === false ? [] : [model.plane ? 'buckling in the plane' : 'buckling'];
  const deflectionCases = checkedCases(model, frame, 'deflectionCases').map((c) => frame.cases[c].name);
  const isApart = hasStatics(model) && String(deflectionCases) !== String(statics);
  const deflection = spanOverDeflection
    ? `, and deflection within span/${spanOverDeflection}${isApart ? ` under ${describeNames(deflectionCases, 3)}` : ''}`
    : '';
  const without = spanOverDeflection ? 'connections' : 'deflection (no limit is set), connections';
  return `${['Elastic stress', ...buckling].join(' and ')} under ${loads.join('; ')}${deflection}. It does not cover ${without} or a design code.`;
}

function describeStates(analysis: Analysis): string[] {
  const names = describeNames(casesOf(analysis));
  if (analysis.type === 'transient') return [names ? `${names} for ${analysis.duration} s` : 'no load'];
  if (analysis.type === 'nonlinear' && furthestOf(analysis.factors) === 1) return [names];
  if (analysis.type === 'nonlinear') return [`${names} to ${furthestOf(analysis.factors)} times`];
  return [`the path of ${names}`];
}

const furthestOf = (factors: number[]): number | undefined => greatest(factors, (factor) => Math.abs(factor));
