import type { Frame } from '../../structure/frame';
import type { MemberCheck, PeakResult, StateChecks } from '../check-schema';
import { staticFindings } from '../findings';
import type { Solution } from '../solution';
import { column, columnsOf, labelColumn, UNITS, type Cell, type Column, type Table, type Unit } from './table';

const peakColumns = (label: string, unit?: Unit): Column[] => [
  column(label, unit),
  column(`${label} at s`),
  column(`${label} case`),
];

const peakCells = (peak?: PeakResult): Cell[] => [peak?.value, peak?.s, peak?.case];

const CHECK_COLUMNS = [
  ...peakColumns('Utilisation'),
  ...peakColumns('Normal stress', UNITS.stress),
  ...peakColumns('Shear stress', UNITS.stress),
  ...peakColumns('Deflection', UNITS.displacement),
  column('Span', UNITS.length),
  column('Span/deflection'),
];

function checkCells({ utilisation, stress, shear, deflection }: MemberCheck): Cell[] {
  return [
    ...[utilisation, stress, shear, deflection].flatMap(peakCells),
    deflection?.span,
    deflection?.spanOverDeflection,
  ];
}

const GOVERNS = column('Governing strength');

/** Each member with its properties and, after a static analysis, its checks. */
export function memberTable(solution: Solution): Table {
  const checks = staticFindings(solution)?.checks;
  const rows = solution.frame.members.map(({ name, label, id, layer, section, material, length }, member) => {
    const mass = material.density === undefined ? undefined : material.density * section.A * length;
    const cells: Cell[] = [label, layer, section.name, material.name, length, mass];
    const check = checks?.members[member];
    cells.push(...(check ? [...checkCells(check), id, check.utilisation?.governs] : [id]));
    return { cells, member, name };
  });
  const columns = columnsOf(
    labelColumn('Member'),
    'Layer',
    'Section',
    'Material',
    column('Length', UNITS.length),
    column('Mass', UNITS.mass),
    ...(checks ? [...CHECK_COLUMNS, 'Id', GOVERNS] : ['Id']),
  );
  return { name: 'members', title: 'Members', columns, rows };
}

/** Each member's checks over the states of an analysis, whose names stand for the cases. */
function stateCheckTable({ members }: Frame, checks: StateChecks): Table {
  const rows = members.map(({ name, label }, member) => {
    const check = checks.members[member];
    const { factor, time } = check.utilisation ?? {};
    return { cells: [label, ...checkCells(check), check.utilisation?.governs, factor, time], member, name };
  });
  const when = [column('Utilisation at factor'), column('Utilisation at time', UNITS.time)];
  const columns = [labelColumn('Member'), ...CHECK_COLUMNS, GOVERNS, ...when];
  return { name: 'checks', title: 'Member checks', columns, rows };
}

/** For each analysis, what it finds beside its states. The static checks are in the `memberTable`. */
export function analysisTables(solution: Solution): Table[][] {
  return solution.present().map(({ tables = [] }, index) => {
    const { type, checks } = solution.result.analyses[index];
    return checks && type !== 'static' ? [...tables, stateCheckTable(solution.frame, checks)] : tables;
  });
}
