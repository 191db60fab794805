import { RHINO_ID } from '../../model/drawing';
import type { Model } from '../../model/schema/model';
import type { Place } from '../../model/schema/values';
import { amount, figure, vectorAmount } from '../../results/amounts';
import { describeSelector } from '../../results/selector-words';
import { UNITS, type Cell, type Unit } from '../../results/tables/table';
import type { Frame } from '../../structure/frame';
import { labelOf } from '../../structure/labels';

type Load = Model['loadCases'][string][number];
type Enforcement = Model['coupling'];

const SPRING = { along: UNITS.lineForce, about: { unit: 'kNm/rad', dimension: 'rotationalStiffness' } } as const;
const LINE_AXES = { global: '', local: ' in section axes', projected: ' per projected metre' };

/** Joins the parts that are there. */
export const phrase = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');

/** An id, with those of any blocks round it and the number of any part. */
const ID = new RegExp(`${RHINO_ID.source.slice(1)}(/[\\da-f-]+)*`, 'gi');

/** Rows of a model's inputs, with a label wherever the model gives an id. */
export function withLabels({ members }: Frame, rows: Cell[][]): Cell[][] {
  // Reversed, so that a curve in several parts goes by its first.
  const curves = members.flatMap((member) => [...(member.copies ?? []), member]).reverse();
  const labels = new Map(curves.map(({ id, label }) => [id, label]));
  const labelFor = (id: string): string => labels.get(id) ?? labelOf({ id, name: '', layer: '' });
  return rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cell.replace(ID, labelFor) : cell)));
}

export function placeInWords(place: Place): string {
  if (Array.isArray(place)) return vectorAmount(place, UNITS.length);

  if (place !== 'all' && 'member' in place) return `"${place.member}" at s = ${figure(place.s)}`;
  if (place !== 'all' && 'ends' in place)
    return `${place.only ?? 'the'} ends of ${describeSelector(place.ends, 'curve')}`;
  if (place === 'all' || !('box' in place)) return describeSelector(place, 'point');
  return `joints and ends from ${vectorAmount(place.box[0])} to ${vectorAmount(place.box[1], UNITS.length)}`;
}

/** "uz 500 kN/m, ry free" */
export function byFreedomInWords(
  values: Record<string, number | undefined>,
  units: { along: Unit; about: Unit } = SPRING,
): string {
  const inWords = (freedom: string, value: number): string =>
    value === 0 && units === SPRING ? 'free' : amount(value, freedom.startsWith('u') ? units.along : units.about);
  return phrase(
    ...Object.entries(values).map(([freedom, value]) => value !== undefined && `${freedom} ${inWords(freedom, value)}`),
  );
}

export function enforcementInWords({ method, penalty }: Enforcement): string | undefined {
  if (method === 'lagrange') return 'Lagrange multipliers';
  if (penalty === undefined) return method && 'penalty, chosen from the stiffness of the members';
  const { translation, rotation } = typeof penalty === 'number' ? { translation: penalty, rotation: penalty } : penalty;
  const value = (beta: number | undefined, unit: string): string => (beta ? amount(beta, { unit }) : 'automatic');
  return `penalty ${value(translation, 'N/m')} and ${value(rotation, 'Nm/rad')}`;
}

/** Its kind, what it acts on, and its size. */
export function loadInWords(load: Load): [string, string, string] {
  switch (load.type) {
    case 'gravity':
      return [
        'Self-weight',
        load.masses ? 'all members and added masses' : 'all members',
        vectorAmount(load.acceleration, { unit: 'm/s2' }),
      ];
    case 'point': {
      const [force, moment] = [
        load.force && vectorAmount(load.force, UNITS.force),
        load.moment && vectorAmount(load.moment, UNITS.moment),
      ];
      return ['Point', placeInWords(load.at), phrase(force, moment)];
    }
    case 'line': {
      const [from, to] = load.range;
      const range = (from > 0 || to < 1) && `s from ${figure(from)} to ${figure(to)}`;
      const forces = [load.force, ...(load.forceEnd ? [load.forceEnd] : [])].map((force) =>
        vectorAmount(force, UNITS.lineForce),
      );
      return ['Line', phrase(describeSelector(load.select), range), forces.join(' to ') + LINE_AXES[load.axes]];
    }
    case 'temperature':
      return ['Temperature', describeSelector(load.select), amount(load.change, { unit: 'K' })];
    case 'settlement':
      return [
        'Settlement',
        `support "${load.support}"`,
        byFreedomInWords(load.move, { along: UNITS.displacement, about: { unit: 'deg' } }),
      ];
    case 'moving':
      return [
        'Moving',
        load.along.join(' → '),
        `${vectorAmount(load.force, UNITS.force)} at ${amount(load.speed, { unit: 'm/s' })}`,
      ];
  }
}
