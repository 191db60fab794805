import { groups, sort } from 'd3-array';
import { demandOf, utilisationLimit } from '../../design/checks/limits';
import { figure, spanRatio } from '../../results/amounts';
import type { PeakResult, StateChecks } from '../../results/check-schema';
import { column, columnsOf, UNITS, type Cell, type Column } from '../../results/tables/table';
import type { Member } from '../../structure/frame';
import { markup, type Content, type Markup } from '../markup';
import { heading, paragraph, type Subject } from '../page';
import { listMarkup } from '../table';

/** The members' checks in one analysis, static or not. */
type Checked = Subject & { checks: StateChecks };

const MOST_MEMBERS = 12;

/** A member, what was found in it, where, and whether that is within its limit. */
function rowOf({ label, section }: Member, found: Cell[], peak: PeakResult, demand: number): (Cell | Markup)[] {
  const againstLimit = demand > 1 ? markup`<span class="bad">over</span>` : demand > 0 ? 'within' : undefined;
  return [label, section.name, ...found, peak.s, peak.case, againstLimit];
}

const headsOf = (...found: (string | Column)[]): Column[] =>
  columnsOf('Member', 'Section', ...found, 'At s', 'Case', 'Limit');

/** The worst member of each section, and then the worst of the rest, in order of a score. Those without one are left out. */
function worstMembers({ frame }: Checked, scoreOf: (member: number) => number | undefined): number[] {
  const scored = [...frame.members.keys()].filter((m) => scoreOf(m) !== undefined);
  const ranked = sort(scored, (m) => -scoreOf(m)!);
  const leaders = groups(ranked, (m) => frame.members[m].section.name).map(([, [leader]]) => leader);
  const chosen = [...new Set([...leaders, ...ranked])].slice(0, Math.max(MOST_MEMBERS, leaders.length));
  return sort(chosen, (m) => -scoreOf(m)!);
}

/** By utilisation, and members without a strength after those, by stress. */
export function mostStressed(checked: Checked): number[] {
  const { members } = checked.checks;
  return worstMembers(
    checked,
    (m) => members[m].utilisation?.value ?? (members[m].stress && -1 / (1 + members[m].stress.value)),
  );
}

/** `scope` says which cases or states were checked. */
export function strength(checked: Checked, scope: string): Content {
  const { model, frame, checks } = checked;
  const hasGrain = checks.members.some(({ utilisation }) => utilisation?.governs);
  const rows = mostStressed(checked).map((m) => {
    const { utilisation, stress, shear } = checks.members[m];

    const used = demandOf(model, checks.members[m]).strength;
    const found = [stress!.value, shear!.value, utilisation?.value, ...(hasGrain ? [utilisation?.governs] : [])];
    return rowOf(frame.members[m], found, (utilisation ?? stress)!, used);
  });
  if (rows.length === 0) return [heading('Stress'), paragraph('No stress is known: a general section has no shape.')];
  const stresses = ['Normal stress', 'Shear stress'].map((label) => column(label, UNITS.stress));
  const columns = headsOf(...stresses, 'Utilisation', ...(hasGrain ? ['Governed by'] : []));
  const meaning = paragraph(
    `${scope}. Each value is the largest anywhere along the member; the place and case are those of the utilisation. `,
    `Utilisation is √(σ² + 3τ²) over the strength for metals, and each kind of stress over its own strength for timber and GFRP. It is held to a limit of ${figure(utilisationLimit(model))}. `,
    hasGrain &&
      'Timber and composites are held to each of their separate strengths instead, and the one that governs is named. ',
    'The worst member of each section is listed, with the worst of the rest.',
  );
  return [heading('Stress and utilisation'), meaning, listMarkup(columns, rows)];
}

export function deflection(checked: Checked, scope: string): Content {
  const { model, frame, checks } = checked;
  const limit = model.limits.spanOverDeflection;
  const rows = worstMembers(
    checked,
    (m) => checks.members[m].deflection && -checks.members[m].deflection.spanOverDeflection,
  ).map((m) => {
    const peak = checks.members[m].deflection!;
    const used = demandOf(model, checks.members[m]).deflection;
    const found = [peak.value, peak.span, peak.cantilever ? 'cantilever' : '', Math.floor(peak.spanOverDeflection)];
    return rowOf(frame.members[m], found, peak, used);
  });
  const columns = headsOf(
    column('Deflection', UNITS.displacement),
    column('Span', UNITS.length),
    '',
    'Span/deflection',
  );
  if (rows.length === 0) return false;
  const meaning = paragraph(
    `${scope}, ${limit ? `held to ${spanRatio(limit)}` : 'with no limit set'}. `,
    'Members that continue one another count as one line. Deflection is measured square to the chord between the ends, joints or supports of that line, ',
    "in whichever span is worst. A cantilever's is measured from its root, over twice its length. A storey's sway is measured over twice its height.",
  );
  return [heading('Deflection'), meaning, listMarkup(columns, rows)];
}
