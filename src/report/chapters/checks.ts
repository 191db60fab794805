import { least, sort } from 'd3-array';
import { checkedCases } from '../../design/checks/cases';
import { envelopeAt } from '../../design/checks/envelope';
import { describeNames } from '../../messages/problems';
import { amount } from '../../results/amounts';
import type { ChecksResult } from '../../results/check-schema';
import { stationsOf } from '../../results/figures/samples';
import { FORCES, QUANTITIES, sampleValues } from '../../results/figures/values';
import { staticFindings } from '../../results/findings';
import { linesOver } from '../../results/presentation';
import type { Result } from '../../results/schema';
import { sizingTable } from '../../results/tables/sizing';
import { column, FORCE_COLUMNS, UNITS } from '../../results/tables/table';
import type { Field } from '../../structure/field';
import { markup, type Content } from '../markup';
import { captioned, gallery, heading, note, paragraph, type Chapter, type Subject } from '../page';
import { plot } from '../svg/plot';
import { tableMarkup } from '../table';
import { deflection, mostStressed, strength } from './members';
import { stability } from './stability';

interface Checked extends Subject {
  checks: ChecksResult;
  fields: Field[];
}

/** With more cases than this, the picture gives each member its largest utilisation all along. */
const MOST_CASES_DRAWN = 12;

export function checkChapters(subject: Subject): Chapter[] {
  const findings = staticFindings(subject);
  if (!findings || findings.checks.strengthCases.length + findings.checks.deflectionCases.length === 0) return [];
  const checked = { ...subject, ...findings };
  const { strengthCases, deflectionCases, utilisation } = findings.checks;
  const under = (cases: string[]): string => `Under ${describeNames(cases, 8)}`;
  const body = [
    strength(checked, under(strengthCases)),
    utilisation && utilisationFigure(checked),
    envelope(checked),
    stability(subject),
    deflection(checked, under(deflectionCases)),
  ];
  const chapter = { title: 'Governing members', body };
  return subject.result.sizing ? [chapter, sizingChapter(subject.result)] : [chapter];
}

function utilisationFigure({ model, frame, pictures, checks, fields }: Checked): Content {
  const { samples } = pictures;
  const cases = checkedCases(model, frame, 'strengthCases');
  const isAlong = cases.length <= MOST_CASES_DRAWN;
  const values = isAlong
    ? cases
        .map((c) => sampleValues(frame, samples, fields[c], 'utilisation'))
        .reduce((a, b) => a.map((value, i) => Math.max(value, b[i])))
    : Float64Array.from(
        samples.patch,
        (patch) => checks.members[frame.patches[patch].member].utilisation?.value ?? NaN,
      );
  const detail = `The largest ${isAlong ? 'at each place' : 'in each member'} in any of these cases.`;
  const picture = pictures.coloured(values, 'utilisation', {}, true);
  return captioned(picture, 'Utilisation.', detail + (values.some(Number.isNaN) ? ' Grey members have none.' : ''));
}

/** The range of the forces along the most stressed member. */
function envelope(checked: Checked): Content {
  const { model, frame, pictures, fields } = checked;
  const [member] = mostStressed(checked);
  const cases = checkedCases(model, frame, 'strengthCases');
  if (member === undefined || cases.length < 2) return false;
  const { patch, xi, s } = pictures.samples;
  const [first, end] = stationsOf(frame, pictures.samples, member);
  const { length, section } = frame.members[member];
  const ranges = Array.from({ length: end - first }, (_, i) =>
    envelopeAt(frame, fields, cases, { patch: patch[first + i], xi: xi[first + i] }),
  );
  // As stresses, roughly, so that the forces that matter can be told from those that do not.
  const [y, z] = [section.width / 2, section.depth / 2];
  const moduli = [section.A, section.Ay, section.Az, section.J / Math.min(y, z), section.Iy / z, section.Iz / y];
  const all = FORCES.map((force, index) => {
    const [low, high] = [least(ranges, (at) => at[force].min)![force], least(ranges, (at) => -at[force].max)![force]];
    return { force, index, low, high, stress: Math.max(-low.min, high.max) / moduli[index] };
  });
  const figures = sort(all, ({ stress }) => -stress)
    .slice(0, 2)
    .map(({ force, index, low, high }) => {
      const line = (side: 'min' | 'max'): number[] => ranges.map((at) => at[force][side]);
      const [unit, along] = [FORCE_COLUMNS[index], ranges.map((_, i) => s[first + i] * length)];
      const series = linesOver(along, Object.entries({ least: line('min'), greatest: line('max') }));
      const picture = plot({ x: column('Distance along the member', UNITS.length), y: unit, series });
      const detail = `From ${amount(low.min, unit)} (${low.minCase}) to ${amount(high.max, unit)} (${high.maxCase}).`;
      return captioned(picture, `${QUANTITIES[force].label}.`, detail);
    });
  return [heading(`Envelope of ${frame.members[member].label}`), gallery(figures)];
}

function sizingChapter(result: Result): Chapter {
  const failed = result.sizing!.filter(({ fits }) => !fits).map(({ group }) => group);
  const body = [
    paragraph(
      'Each group has the lightest section of its family that was found to meet the limits. ',
      'Every result in this report comes from a last analysis with these sections. A group is said to fit only if the whole frame passes.',
    ),
    tableMarkup(sizingTable(result)),
    failed.length > 0 &&
      note(
        markup`<span class="bad">No section fits ${failed.join('; ')}.</span> The one that misses by least is shown.`,
      ),
  ];
  return { title: 'Sizing', body };
}
