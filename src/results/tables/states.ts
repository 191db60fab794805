import type { Frame } from '../../structure/frame';
import { FORCES } from '../figures/values';
import type { NamedState } from '../findings';
import type { ProbeResult } from '../schema';
import { column, columnsOf, components, FORCE_COLUMNS, labelColumn, UNITS, type Cell, type Table } from './table';

const CASE = column('Case');
const POINT_COLUMNS = components('', UNITS.length);
const ACTION_COLUMNS = [...components('F', UNITS.force), ...components('M', UNITS.moment)];

export const PROBE_COLUMNS = [
  ...components('u', UNITS.displacement),
  ...components('r', UNITS.rotation),
  ...FORCE_COLUMNS,
  column('Normal stress', UNITS.stress),
];

export function probeCells(probe: ProbeResult): Cell[] {
  return [...probe.u, ...probe.r, ...FORCES.map((force) => probe[force]), probe.stress];
}

export const supportName = ({ name, support }: { name?: string; support: number }): string =>
  name ?? `supports[${support}]`;

/** One row for each state: its largest displacement and its reactions, and for a static case its loads and bound. */
export function caseTable(states: readonly NamedState[]): Table {
  const columns = columnsOf(
    CASE,
    column('Largest displacement', UNITS.displacement),
    labelColumn('In member'),
    'At s',
    ...components('Load F', UNITS.force),
    ...components('Reaction F', UNITS.force),
    'Error bound',
  );
  const rows = states.map(({ shape, state }) => {
    const { value, member, label = member, s } = state.maxDisplacement;
    const { totalLoad, errorBound } = state;
    const load = totalLoad ?? [undefined, undefined, undefined];
    return { cells: [shape.name, value, label, s, ...load, ...state.totalReaction, errorBound], name: member };
  });
  return { name: 'cases', title: 'Cases', columns, rows };
}

export function reactionTable(states: readonly NamedState[]): Table {
  const rows = states.flatMap(({ shape, state }) =>
    state.reactions.map((reaction) => {
      const { label, at, force, moment } = reaction;
      return { cells: [shape.name, label, ...at, ...force, ...moment], at, name: supportName(reaction) };
    }),
  );
  const columns = [CASE, labelColumn('Support'), ...POINT_COLUMNS, ...ACTION_COLUMNS];
  return { name: 'reactions', title: 'Reactions', columns, rows };
}

export function couplingTable(states: readonly NamedState[]): Table {
  const rows = states.flatMap(({ shape, state }) =>
    state.couplings.map(({ at, member, label = member, method, force, moment, gap, angle }) => ({
      cells: [shape.name, label, ...at, method, ...force, ...moment, gap, angle],
      at,
      name: member,
    })),
  );
  const columns = columnsOf(
    CASE,
    labelColumn('Member'),
    ...POINT_COLUMNS,
    'Method',
    ...ACTION_COLUMNS,
    column('Gap', UNITS.displacement),
    column('Angle', UNITS.rotation),
  );
  return { name: 'couplings', title: 'Couplings', columns, rows };
}

export function probeTable(frame: Frame, states: readonly NamedState[]): Table {
  const rows = states.flatMap(({ shape, state }) =>
    frame.probes.map(({ name, patch }) => ({
      cells: [shape.name, name, ...probeCells(state.probes[name])],
      member: frame.patches[patch].member,
    })),
  );
  return { name: 'probes', title: 'Probes', columns: [CASE, column('Probe'), ...PROBE_COLUMNS], rows };
}
