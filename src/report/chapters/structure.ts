import { groups, sum } from 'd3-array';
import { toDecimals } from '../../messages/numbers';
import { counted } from '../../messages/problems';
import { SEPARATE_STRENGTHS, type Section } from '../../model/properties';
import type { Model } from '../../model/schema/model';
import { GLOBAL_AXES } from '../../nurbs/vector';
import { amount, figure, vectorAmount } from '../../results/amounts';
import { describeSelector } from '../../results/selector-words';
import { column, columnsOf, UNITS } from '../../results/tables/table';
import type { Member } from '../../structure/frame';
import { markup, type Content, type Markup } from '../markup';
import { captioned, heading, note, paragraph, type Chapter, type Subject } from '../page';
import { sectionIcon } from '../svg/glyphs';
import { PALETTE } from '../svg/sheet';
import { sizeAlong } from '../svg/view';
import { listMarkup } from '../table';
import { byFreedomInWords, enforcementInWords, phrase, placeInWords, withLabels } from './words';

const AREA = { unit: 'cm2', dimension: 'area' } as const;
const SECOND_MOMENT = { unit: 'cm4', dimension: 'secondMoment' } as const;
const MODULUS = { unit: 'GPa', dimension: 'stress' } as const;
const STRENGTH_NAMES = {
  tensileStrength: 'In tension',
  compressiveStrength: 'In compression',
  shearStrength: 'In shear',
  transverseStrength: 'Across the grain',
};

export function structureChapter(subject: Subject): Chapter {
  const body = [members(subject), sections(subject), materials(subject), supports(subject), connections(subject)];
  return { title: 'Structure', body };
}

export function modelFigure({ frame, pictures }: Subject): Markup {
  const used = sectionsOf(frame.members);
  const colours = new Map(used.map(({ name }, index) => [name, colourOf(index)]));
  const picture = pictures.model((member) => colours.get(frame.members[member].section.name)!);
  const size = GLOBAL_AXES.map((axis) => figure(toDecimals(sizeAlong([pictures.samples.positions], axis), 4), 3));
  const key =
    used.length <= PALETTE.length &&
    used.map(
      (section, index) => markup` <span class="key" style="border-color:${colourOf(index)}">${section.name}</span>`,
    );
  const glyphs = 'Supports: ■ clamped, ▲ pinned, △ sliding or sprung. A ring is a hinge or a release.';
  return captioned(picture, 'The model,', markup`${size.join(' × ')} m. ${glyphs}${key && markup`<br>${key}`}`);
}

const colourOf = (index: number): string => PALETTE[index % PALETTE.length];

function sectionsOf(all: readonly Member[]): Section[] {
  return [...new Map(all.map(({ section }) => [section.name, section])).values()];
}

function members({ frame }: Subject): Content {
  const describe = ({ layer, section, material, theory, cable, restStraight }: Member): string[] => [
    layer || '–',
    section.name,
    material.name,
    cable ? 'cable' : phrase(theory === 'bernoulli' ? 'Bernoulli' : 'Timoshenko', restStraight && 'straight at rest'),
  ];
  const rows = groups(frame.members, (member) => JSON.stringify(describe(member))).map(([, alike]) => {
    const [{ section, material }, length] = [alike[0], sum(alike, (member) => member.length)];
    return [...describe(alike[0]), alike.length, length, material.density && material.density * section.A * length];
  });
  const labels = ['Layer', 'Section', 'Material', 'Theory', 'Members'];
  const columns = [...labels.map((label) => column(label)), column('Length', UNITS.length), column('Mass', UNITS.mass)];
  return [heading('Members'), listMarkup(columns, rows)];
}

function sections({ frame }: Subject): Content {
  const used = sectionsOf(frame.members);
  const rows = used.map((section, index) => {
    const { name, shape, A, Iy, Iz, J } = section;
    const { shape: kind, ...sizes } = shape;
    const dimensions = Object.entries(sizes).map(
      ([key, size]) => size > 0 && `${key.replace('Radius', ' radius')} ${figure(1e3 * size)}`,
    );
    return [
      markup`${sectionIcon(section, colourOf(index))}${name}`,
      kind === 'general' ? kind : `${kind}: ${phrase(...dimensions)}`,
      A,
      Iy,
      Iz,
      J,
    ];
  });
  const columns = columnsOf(
    'Section',
    column('Shape', { unit: 'mm' }),
    column('A', AREA),
    ...['Iy', 'Iz', 'J'].map((label) => column(label, SECOND_MOMENT)),
  );
  const principal = used.some(({ principalAngle }) => principalAngle !== 0);
  return [
    heading('Sections'),
    listMarkup(columns, rows),
    principal && note("An angle's Iy and Iz are about its principal axes."),
  ];
}

function materials({ frame }: Subject): Content {
  const used = new Map(frame.members.map(({ material }) => [material.name, material]));
  const separate = SEPARATE_STRENGTHS.filter((key) => [...used.values()].some((material) => material[key]));
  const rows = [...used.values()].map(({ name, E, G, density, alpha, strength, ...rest }) => [
    name,
    E,
    G,
    density,
    alpha && 1e6 * alpha,
    strength,
    ...separate.map((key) => rest[key]),
  ]);
  const columns = columnsOf(
    'Material',
    column('E', MODULUS),
    column('G', MODULUS),
    column('Density', { unit: 'kg/m3' }),
    column('Expansion', { unit: '10⁻⁶/K' }),
    column('Strength', UNITS.stress),
    ...separate.map((key) => column(STRENGTH_NAMES[key], UNITS.stress)),
  );
  return [heading('Materials'), listMarkup(columns, rows)];
}

function supports({ model, frame }: Subject): Content {
  const rows = groups(frame.supports, ({ rule }) => rule).map(([index, places]) => {
    const { name, at, fix, springs, axes, ...enforcement } = model.supports[index];
    const marks =
      places.length <= 2
        ? places.map(({ label }) => label).join(', ')
        : `${places[0].label} to ${places.at(-1)!.label}`;
    const skew = axes && `axes x ${vectorAmount(axes.x)}, y ${vectorAmount(axes.y)}`;
    const more = phrase(springs && `springs ${byFreedomInWords(springs)}`, skew, enforcementInWords(enforcement));
    return [marks, name, placeInWords(at), fix?.join(' '), more || undefined];
  });
  const columns = columnsOf('Label', 'Name', 'Place', 'Fixed', 'Also');
  return [
    heading('Supports'),
    rows.length > 0 ? listMarkup(columns, withLabels(frame, rows)) : paragraph('There are none.'),
  ];
}

function connections({ model, frame }: Subject): Content {
  const types = groups(
    frame.joints.filter(({ seam }) => !seam),
    ({ type }) => type,
  );
  const counts = types.map(([type, { length }]) =>
    type === 'none' ? `${counted(length, 'crossing')} left unjoined` : counted(length, `${type} joint`),
  );
  const rows = [
    ...model.joints.map(({ at, type, axis, groups: rigid, ...enforcement }) => [
      `Joint at ${placeInWords(at)}`,
      phrase(
        type,
        axis && `about ${vectorAmount(axis)}`,
        rigid && `between ${rigid.map((names) => names.join(' + ')).join(' and ')}`,
        enforcementInWords(enforcement),
      ),
    ]),
    ...model.members
      .map((rule) => [`Members: ${describeSelector(rule.select)}`, ruleInWords(rule)])
      .filter(([, words]) => words),
  ];
  return [
    heading('Joints, releases and orientation'),
    paragraph(
      `Members are joined where they come within ${amount(frame.tolerance, UNITS.displacement)} of each other, `,
      `which gives ${phrase(...counts) || 'no joints'}. `,
      `Joints and supports are enforced by ${enforcementInWords(model.coupling) ?? 'Lagrange multipliers'}.`,
    ),
    listMarkup([column('Where'), column('Given')], withLabels(frame, rows)),
  ];
}

function ruleInWords({ release, orient, twist, cable }: Model['members'][number]): string {
  const [axis, guide] = Object.entries(orient ?? {})[0] ?? [];
  const guides = guide && ((Array.isArray(guide[0]) ? guide : [guide]) as number[][]);
  return phrase(
    release?.start && `start: ${byFreedomInWords(release.start)}`,
    release?.end && `end: ${byFreedomInWords(release.end)}`,
    guides && `${axis} towards ${guides.map((vector) => vectorAmount(vector)).join(' to ')}`,
    twist && `twisted ${figure(twist[0])}° to ${figure(twist[1])}°`,
    typeof cable === 'object' && cable.prestress !== undefined && `prestress ${amount(cable.prestress, UNITS.force)}`,
    typeof cable === 'object' &&
      cable.length !== undefined &&
      `unstretched length ${amount(cable.length, UNITS.length)}`,
  );
}
