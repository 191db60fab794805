import type { Dimension } from '../../model/quantity';
import { sizeOfUnit } from '../../model/units';
import type { Vec3 } from '../../nurbs/vector';

/** A number is SI. An empty cell is a value that is not known. */
export type Cell = string | number | undefined;

export interface Unit {
  /** What a metric reader expects the column in. */
  unit?: string;
  /** Left out where the numbers are in `unit` already and need no converting: rad, Hz, %. */
  dimension?: Dimension;
}

export interface Column extends Unit {
  label: string;
  /** It holds the labels of members or supports. A table has at most one such column. */
  labels?: boolean;
}

export interface Row {
  cells: Cell[];
  /** What a CSV file has in the column of labels, for the scripts that read it. The label then comes last. */
  name?: string;
  /** What the row is about, so that it can be selected: an index in `frame.members`, or a point in the world. */
  member?: number;
  at?: Vec3;
}

/** Plain data, for a CSV file, the report and the app alike. */
export interface Table {
  /** Fit for a file's name. */
  name: string;
  title: string;
  columns: Column[];
  rows: Row[];
  /** It has a row for each step, which is too many to print. */
  isLong?: boolean;
}

export const UNITS = {
  length: { unit: 'm', dimension: 'length' },
  displacement: { unit: 'mm', dimension: 'length' },
  rotation: { unit: 'rad' },
  force: { unit: 'kN', dimension: 'force' },
  moment: { unit: 'kNm', dimension: 'moment' },
  lineForce: { unit: 'kN/m', dimension: 'forcePerLength' },
  stress: { unit: 'MPa', dimension: 'stress' },
  mass: { unit: 'kg', dimension: 'mass' },
  lineMass: { unit: 'kg/m', dimension: 'massPerLength' },
  time: { unit: 's' },
  energy: { unit: 'J' },
} satisfies Record<string, Unit>;

export const column = (label: string, unit: Unit = {}): Column => ({ label, ...unit });

/** A column without a unit may be given as its label. */
export const columnsOf = (...all: (string | Column)[]): Column[] =>
  all.map((one) => (typeof one === 'string' ? column(one) : one));
export const labelColumn = (label: string): Column => ({ label, labels: true });

/** Three columns, such as Fx, Fy and Fz. */
export const components = (prefix: string, unit: Unit): Column[] =>
  ['x', 'y', 'z'].map((axis) => column(prefix + axis, unit));

export const FORCE_COLUMNS = [
  ...['N', 'Vy', 'Vz'].map((label) => column(label, UNITS.force)),
  ...['T', 'My', 'Mz'].map((label) => column(label, UNITS.moment)),
];

/** What a cell is divided by to be in its column's unit. */
export function unitSize({ unit, dimension }: Unit): number {
  return unit && dimension ? sizeOfUnit(unit, dimension)! : 1;
}

export function tableOf(name: string, title: string, columns: Column[], rows: Cell[][], isLong = false): Table {
  return { name, title, columns, rows: rows.map((cells) => ({ cells })), isLong };
}
