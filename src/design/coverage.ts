import { describeNames, quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { AnalysisRequest, Model } from '../model/schema/model';
import type { Frame } from '../structure/frame';
import { checkedCases } from './checks/cases';
import { utilisationLimit } from './checks/limits';
import type { Judging, Scope } from './reason';

/** Which loads the analyses of a model check, and which they leave out. */

/** The cases whose loads an analysis applies. */
export const casesOf = (request: AnalysisRequest): string[] =>
  [request.case, request.from, request.preload].filter((name) => name !== undefined);

const casesIn = (scopes: readonly Scope[]): string[] => scopes.flatMap(({ cases }) => cases);

const hasStatics = ({ analyses }: Model): boolean => analyses.some(({ type }) => type === 'static');

/** Whether a large-displacement analysis takes a case to its full load, which settles what linear theory cannot. */
export const isFollowed = ({ scopes }: Judging, name: string): boolean =>
  scopes.some(({ cases, reachesFullLoad }) => reachesFullLoad && cases.includes(name));

export const followMend = (name: string): Warning['mend'] => ({ analysis: { type: 'nonlinear', case: name } });

export function hasLoads({ model, scopes }: Judging): boolean {
  if (scopes.some(({ states, cases }) => states && cases.length > 0)) return true;
  const applies = hasStatics(model) || casesIn(scopes).length > 0;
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
  const { model, frame, scopes, warn } = judging;
  const strengthCases = strengthCasesOf(model, frame);
  const inStates = casesIn(scopes.filter(({ states }) => states));
  const checked = loadCasesIn(frame, hasStatics(model) ? [...strengthCases, ...inStates] : inStates);
  const asMass = model.masses.flatMap((mass) => (mass.type === 'case' ? [mass.case] : []));
  const used = loadCasesIn(frame, [...casesIn(scopes), ...asMass]);
  const inTime = loadCasesIn(frame, casesIn(scopes.filter(({ isInTime }) => isInTime)));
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
  const applied = casesIn(scopes);
  const combinations = strengthCases.filter((name) => name in model.combinations);
  const skipped = [...new Set([...applied, ...combinations])].filter((name) => !inStates.includes(name));
  if (skipped.length === 0) return;
  const mend = checkMend(judging, skipped[0]);
  const message = `No analysis checks the stresses under ${describeNames(skipped)}. ${describeCheck(judging)}`;
  warn({ code: 'unchecked', key: 'analyses', message, mend });
}

const needsNonlinear = ({ scopes }: Judging): boolean => scopes.some(({ isLoadPath }) => isLoadPath);

const checkMend = (judging: Judging, name: string): Warning['mend'] =>
  needsNonlinear(judging) ? followMend(name) : { analysis: { type: 'static' } };

const describeCheck = (judging: Judging): string =>
  `Add a "${needsNonlinear(judging) ? 'nonlinear' : 'static'}" analysis.`;

function leftOut(judging: Judging, name: string, finding: string): Pick<Warning, 'message' | 'mend'> {
  const { model, frame } = judging;
  if (!hasStatics(model)) return { message: `${finding} ${describeCheck(judging)}`, mend: checkMend(judging, name) };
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
export function describeCoverage({ model, frame, scopes }: Judging): string {
  const { stability, spanOverDeflection } = model.limits;
  const inStates = scopes.flatMap(({ states }) => states ?? []);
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
