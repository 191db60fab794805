import { counted, describeLength, describePoint, quote } from '../../src/messages/problems';
import type { ChecksResult, StateChecks } from '../../src/results/check-schema';
import type { AnalysisResult, Result, ResultOf, StateResult } from '../../src/results/schema';
import { peakTable, speedTable } from '../../src/results/tables/analyses';
import { sizingTable } from '../../src/results/tables/sizing';
import { verdictInWords } from '../../src/results/verdict-words';
import { labelIn, type MemberKeys } from '../../src/structure/labels';
import { figure, figures, paragraphs, someColumns, tableLines } from './format';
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
export function summaryLines(name: string, result: Result): string[] {
  const { summary, sizing, analyses } = result;
  const { joints, length, mass } = summary;
  const extent = [counted(summary.members, 'member'), counted(joints, 'joint'), describeLength(length)];
  return paragraphs([
    verdictLines(result),
    [`${name}: ${[...extent, ...(mass > 0 ? [`${figure(mass)} kg`] : [])].join(', ')}`],
    ...(sizing ? [['Sizing', ...tableLines(sizingTable(result), Infinity)]] : []),
    ...analyses.flatMap((analysis) => [
      ...analysisParagraphs(analysis),
      'checks' in analysis && analysis.checks ? checkLines(analysis.checks) : [],
    ]),
  ]);
}

function verdictLines(result: Result): string[] {
  const { title, meaning, reasons } = verdictInWords(result);
  return [`Verdict: ${title.toUpperCase()}. ${meaning}`, ...warningLines(reasons, '  - ')];
}

function analysisParagraphs(analysis: AnalysisResult): string[][] {
  switch (analysis.type) {
    case 'static':
      return caseParagraphs(analysis);
    case 'modal':
      return [['Vibration', ...modeLines(analysis)]];
    case 'buckling':
      return [[`Buckling under ${quote(analysis.case)}`, `  Load factors: ${listed(analysis.factors)}`]];
    case 'nonlinear':
      return [[`Large displacements under ${quote(analysis.case)}`, ...loadedLines(analysis.states)]];
    case 'path':
      return [[`Load path of ${quote(analysis.case)}`, ...pathLines(analysis)]];
    case 'transient':
      return [['Time history', ...historyLines(analysis)]];
    case 'influence':
      return [['Influence lines', ...influenceLines(analysis)]];
    case 'speeds':
      return [['Dynamic amplification', ...tableLines(speedTable(analysis))]];
  }
}

const listed = (values: number[]): string => values.slice(0, MOST_ROWS).map(figure).join(', ') || 'none';
const kilo = (values: number[]): number[] => values.map((value) => value / 1e3);
const largest = ({ maxDisplacement: most }: StateResult): string => `${describeLength(most.value)} ${along(most)}`;
const totalReaction = (state: StateResult): string =>
  `[${figures(kilo(state.totalReaction), forceScale(state)).join(', ')}] kN`;
const bound = (value: number): string =>
  value < 1e-6 ? 'below 0.0001 %' : `${Number((100 * value).toPrecision(2))} %`;

/** In kN: what a reaction is negligible beside. A moment counts by its size in kNm. */
function forceScale({ reactions }: StateResult): number {
  return reactions.reduce((most, { force, moment }) => Math.max(most, Math.hypot(...force, ...moment) / 1e3), 1e-3);
}

function caseParagraphs({ cases }: ResultOf<'static'>): string[][] {
  const entries = Object.entries(cases);
  if (entries.length === 0) return [['Static: there are no load cases.']];
  if (entries.length > MOST_CASES_IN_FULL) {
    const heading = ['Case', 'Largest displacement', 'Total reaction', 'Error bound (energy norm)'];
    const rows = entries.map(([name, state]) => [name, largest(state), totalReaction(state), bound(state.errorBound)]);
    const [name, worst] = entries.reduce((a, b) => (b[1].maxDisplacement.value > a[1].maxDisplacement.value ? b : a));
    return [['Static cases', ...someColumns(heading, rows, 2 * MOST_ROWS)], caseLines(name, worst)];
  }
  return entries.map(([name, state]) => caseLines(name, state));
}

function caseLines(name: string, state: ResultOf<'static'>['cases'][string]): string[] {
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
    deflection && `  Deflection            span/${figure(deflection.spanOverDeflection)} ${where(deflection)}`,
    stability && `  Buckling factor       ${stability.factor.toPrecision(3)}, mostly ${where(stability)}`,
  ].filter((line) => line !== undefined);
  return lines.length > 0 ? ['Governing members (elastic; this is no code check)', ...lines] : [];
}

function modeLines({ frequencies, effectiveMass, totalMass }: ResultOf<'modal'>): string[] {
  const rows = frequencies.map((frequency, mode) => [
    String(mode + 1),
    figure(frequency),
    ...effectiveMass[mode].map((mass) => ((100 * mass) / totalMass).toFixed(1)),
  ]);
  return someColumns(['Mode', 'Frequency (Hz)', 'Mass in X (%)', 'in Y', 'in Z'], rows, MOST_ROWS);
}

type LoadedState = ResultOf<'nonlinear'>['states'][number];

function loadedLines(states: LoadedState[]): string[] {
  const rows = states.map((state) => [figure(state.factor), largest(state), state.stable ? 'yes' : 'no']);
  if (rows.length === 0) return ['  None of the load factors was reached.'];
  return someColumns(['Load factor', 'Largest displacement', 'Stable'], rows, MOST_ROWS);
}

function pathLines({ limitPoints, final }: ResultOf<'path'>): string[] {
  const row = (label: string, state: LoadedState): string[] => [label, figure(state.factor), largest(state)];
  const rows = [...limitPoints.map((state, i) => row(`Limit point ${i + 1}`, state)), row('Last state', final)];
  return someColumns(['', 'Load factor', 'Largest displacement'], rows, Infinity);
}

function historyLines(analysis: ResultOf<'transient'>): string[] {
  const rows = analysis.states.map((state) => [figure(state.time), largest(state)]);
  const peaks = peakTable(analysis);
  return [
    ...(rows.length > 0 ? someColumns(['Time (s)', 'Largest displacement'], rows, MOST_ROWS) : []),
    ...(peaks.rows.length > 0 ? ['  Peaks:', ...tableLines(peaks, MOST_ROWS)] : []),
    `  Energy drift: ${figure(analysis.energyDrift)} of the peak kinetic energy`,
  ];
}

function influenceLines({ distance, probes }: ResultOf<'influence'>): string[] {
  const rows = Object.entries(probes).map(([name, line]) => {
    const sizes = line.map(({ u }) => Math.hypot(...u));
    const worst = sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
    return [name, describeLength(sizes[worst] ?? 0), describeLength(distance[worst] ?? 0)];
  });
  if (rows.length === 0) return [`  Reactions for ${counted(distance.length, 'position')} are in --json and --csv.`];
  return someColumns(['Probe', 'Largest displacement', 'With the force at'], rows, MOST_ROWS);
}
