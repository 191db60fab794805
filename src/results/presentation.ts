import type { Vec3 } from '../nurbs/vector';
import { column, components, UNITS, type Cell, type Column, type Table, type Unit } from './tables/table';

/** SI values. A y that is not a number leaves a gap. */
export interface Series {
  label: string;
  x: number[];
  y: number[];
  /** Left out, a line. */
  look?: 'dots' | 'both' | 'ring';
}

/** A plot as plain data, for the report and the app alike. */
export interface Chart {
  title: string;
  x: Column;
  y: Column;
  series: Series[];
  logarithmic?: boolean;
  /** Where its lines follow the analysis's shapes: the `value` that each point has, and its largest displacement. */
  states?: { value: number[]; largest?: number[] };
}

/** A figure that belongs on the first page. */
export interface Headline {
  label: string;
  value: number | undefined;
  unit?: Unit;
  digits?: number;
  detail: string;
  /** It is past a limit. The detail says so too. */
  fails?: boolean;
}

/** How one analysis's answer is told. Its shapes, their states and its member checks are told without being asked. */
export interface Presentation {
  title: string;
  /** Sentences on what was asked and what it means. */
  notes?: (string | false | undefined)[];
  headlines?: Headline[];
  /** Each is a CSV file, and a table in the app. Those that are not long are in the report too. */
  tables?: Table[];
  /** What a terminal shows, where that is not the tables of the report. */
  summary?: Table[];
  charts?: Chart[];
}

export const DISPLACEMENT = column('Displacement', UNITS.displacement);
export const LARGEST_DISPLACEMENT = column('Largest displacement', UNITS.displacement);

export type LabelledValues = [label: string, values: number[]][];
/** Each probe's displacement at each point of a plot. */
type Tracks = Record<string, Vec3[]>;

export const trackColumns = (tracks: Tracks): Column[] =>
  Object.keys(tracks).flatMap((name) => components(`${name} u`, UNITS.displacement));
export const trackCells = (tracks: Tracks, at: number): Cell[] => Object.values(tracks).flatMap((track) => track[at]);
export const trackLines = (track: Vec3[]): LabelledValues =>
  ['ux', 'uy', 'uz'].map((label, c) => [label, track.map((u) => u[c])]);
export const linesOver = (x: number[], lines: LabelledValues): Series[] => lines.map(([label, y]) => ({ label, x, y }));
