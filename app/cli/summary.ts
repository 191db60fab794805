import { formatNumber, significant } from '../../src/messages/numbers';
import { counted, describeLength, describePoint, quote } from '../../src/messages/problems';
import type { ChecksResult, StateChecks } from '../../src/results/check-schema';
import { namedStates, type NamedState } from '../../src/results/findings';
import type { Presentation } from '../../src/results/presentation';
import type { Result, StateResult } from '../../src/results/schema';
import type { ReportedState, Solution } from '../../src/results/solution';
import { sizingTable } from '../../src/results/tables/sizing';
import { verdictInWords } from '../../src/results/verdict-words';
import { labelIn, type MemberKeys } from '../../src/structure/labels';
import { figures, paragraphs, someColumns, tableLines } from './format';
import { warningLines } from './terminal';

const MOST_ROWS = 12;
/** Beyond this many cases, each gets a row of a table, and only the one that moves most a paragraph. */
const MOST_CASES_IN_FULL = 4;
const MOST_REACTIONS = 8;

type Place = MemberKeys & { s?: number };

/** Names a member, and any place on it. */
const along = (place: Place): string =>
  `on ${quote(labelIn(place))}${place.s === undefined ? '' : ` at s = ${place.s.toFixed(2)}`}`;

/** What a person wants to know of a result, in metric units. */
export function summaryLines(name: string, solution: Solution): string[] {
  const { result } = solution;
  const { summary, sizing, analyses } = result;
  const { joints, length, mass } = summary;
  const extent = [counted(summary.members, 'member'), counted(joints, 'joint'), describeLength(length)];
  return paragraphs([
    verdictLines(result),
    [`${name}: ${[...extent, ...(mass > 0 ? [`${formatNumber(mass)} kg`] : [])].join(', ')}`],
    ...(sizing ? [['Sizing', ...tableLines(sizingTable(result), Infinity)]] : []),
    ...solution.present().flatMap((presentation, index) => {
      const [{ type, checks }, states] = [analyses[index], namedStates(solution, index)];
      const told = type === 'static' ? caseParagraphs(states) : [analysisLines(presentation, states)];
      return [...told, checks ? checkLines(checks) : []];
    }),
  ]);
}

function analysisLines({ title, notes = [], tables = [], summary }: Presentation, states: NamedState[]): string[] {
  const rows = states.map(({ shape, state }) => [shape.name, largest(state)]);
  const shown = summary ?? tables.filter(({ isLong }) => !isLong);
  return [
    title,
    ...notes.flatMap((note) => (note ? `  ${note}` : [])),
    ...(rows.length > 0 ? someColumns(['State', 'Largest displacement'], rows, MOST_ROWS) : []),
    ...shown.flatMap((table) => (table.rows.length > 0 ? tableLines(table, MOST_ROWS) : [])),
  ];
}

function verdictLines(result: Result): string[] {
  const { title, meaning, reasons } = verdictInWords(result);
  return [`Verdict: ${title.toUpperCase()}. ${meaning}`, ...warningLines(reasons, '  - ')];
}

const kilo = (values: number[]): number[] => values.map((value) => value / 1e3);
const largest = ({ maxDisplacement: most }: StateResult): string => `${describeLength(most.value)} ${along(most)}`;
const totalReaction = (state: StateResult): string =>
  `[${figures(kilo(state.totalReaction), forceScale(state)).join(', ')}] kN`;
const bound = (value = 0): string => (value < 1e-6 ? 'below 0.0001 %' : `${significant(100 * value, 2)} %`);

/** In kN: what a reaction is negligible beside. A moment counts by its size in kNm. */
function forceScale({ reactions }: StateResult): number {
  return reactions.reduce((most, { force, moment }) => Math.max(most, Math.hypot(...force, ...moment) / 1e3), 1e-3);
}

function caseParagraphs(states: NamedState[]): string[][] {
  const entries = states.map(({ shape, state }) => [shape.name, state] as const);
  if (entries.length === 0) return [['Static: there are no load cases.']];
  if (entries.length > MOST_CASES_IN_FULL) {
    const heading = ['Case', 'Largest displacement', 'Total reaction', 'Error bound (energy norm)'];
    const rows = entries.map(([name, state]) => [name, largest(state), totalReaction(state), bound(state.errorBound)]);
    const [name, worst] = entries.reduce((a, b) => (b[1].maxDisplacement.value > a[1].maxDisplacement.value ? b : a));
    return [['Static cases', ...someColumns(heading, rows, 2 * MOST_ROWS)], caseLines(name, worst)];
  }
  return entries.map(([name, state]) => caseLines(name, state));
}

function caseLines(name: string, state: ReportedState): string[] {
  return [
    `Static case ${quote(name)}`,
    `  Largest displacement  ${largest(state)}, which is at ${describePoint(state.maxDisplacement.at)}`,
    `  Error bound           ${bound(state.errorBound)} in the energy norm, not on any one value`,
    `  Total reaction        ${totalReaction(state)} from ${counted(state.reactions.length, 'place')}`,
    ...reactionLines(state),
  ];
}

function reactionLines(state: StateResult): string[] {
  if (state.reactions.length > MOST_REACTIONS) {
    const most = state.reactions.reduce((a, b) => (Math.hypot(...b.force) > Math.hypot(...a.force) ? b : a));
    const force = figures(kilo(most.force), forceScale(state)).join(', ');
    return [`  Largest reaction      [${force}] kN at ${most.label} ${describePoint(most.at)}`];
  }
  const rows = state.reactions.map(({ label, at, force, moment }) => [
    `${label} ${describePoint(at)}`,
    ...figures(kilo([...force, ...moment]), forceScale(state)),
  ]);
  const heading = ['Reaction at', 'Fx (kN)', 'Fy', 'Fz', 'Mx (kNm)', 'My', 'Mz'];
  return rows.length > 0 ? someColumns(heading, rows, MOST_REACTIONS).map((line) => `  ${line}`) : [];
}

function checkLines(checks: StateChecks & Pick<ChecksResult, 'stability'>): string[] {
  const { utilisation, deflection, stability } = checks;
  const where = (peak: Place & { case: string }): string => `${along(peak)} in ${quote(peak.case)}`;
  const governs = utilisation?.governs ? `, governed by ${utilisation.governs}` : '';
  const lines = [
    utilisation && `  Utilisation           ${utilisation.value.toPrecision(3)} ${where(utilisation)}${governs}`,
    deflection && `  Deflection            span/${formatNumber(deflection.spanOverDeflection)} ${where(deflection)}`,
    stability && `  Buckling factor       ${stability.factor.toPrecision(3)}, mostly ${where(stability)}`,
  ].filter((line) => line !== undefined);
  return lines.length > 0 ? ['Governing members (elastic; this is no code check)', ...lines] : [];
}
