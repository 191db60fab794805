import { z } from 'zod';
import type { Scope } from '../../../design/reason';
import type { Presentation } from '../../../results/presentation';
import type { Frame } from '../../../structure/frame';
import type { Run } from './run';

/** All that Batten knows of one kind of analysis. The command line, the report, the CSV files and the app draw on this. */
export interface Analysis<Request extends z.ZodObject = z.ZodObject, Answer extends z.ZodObject = z.ZodObject> {
  /** What the app calls it. */
  name: string;
  /** Both have a literal `type`. A request names cases by `case`, `from` and `preload`, and members by `along`. */
  request: Request;
  result: Answer;
  form: FormField[];
  /** The keys of a new request in the app, from the case on screen and the selected members. */
  example(loads: string, route: string[]): Omit<z.input<Request>, 'type'>;
  /** It leaves no shapes, so the app opens its plots. */
  isPlotOnly?: boolean;
  /** Refuses what the schema cannot. `key` is the request's place in the model. */
  check?(request: z.output<Request>, key: string): void;
  /** Left out, it checks no member, and the verdict says so of any case that it applies. */
  scope?(request: z.output<Request>): Omit<Scope, 'cases'>;
  /** It leaves its result with `run.answer`, and anything to draw with `run.addShape`. */
  run(run: Run, request: z.output<Request>): void;
  present(answer: z.output<Answer>, request: z.output<Request>, frame: Frame): Presentation;
}

/** One control of the app's form for a request. A `key` is that of the value which it edits. */
export type FormField =
  | {
      control: 'amount' | 'list' | 'vector';
      key: string;
      label: string;
      measure?: 'size' | 'force' | 'time' | 'speed';
      range?: 'positive' | 'count';
      /** What an empty field means. Left out, it may not be empty. */
      blank?: string;
      otherwise?: number[];
      hint?: string;
    }
  /** `none` names the empty choice of a case, where there is one. */
  | { control: 'case' | 'check'; key: string; label: string; none?: string }
  /** These edit the key of their own name. */
  | { control: 'along' | 'damping' | 'history' | 'imperfection' | 'until' }
  | { control: 'note'; text: string };

export const LOADS_FIELD = { control: 'case', key: 'case', label: 'Loads' } as const;
export const MODES_FIELD = { control: 'amount', key: 'modes', label: 'Modes', range: 'count' } as const;
