import { z } from 'zod';
import type { RhinoDocument } from '../../native-bridge/read';
import type { studyPenalty } from '../../src/analyses/penalty-study/study';
import type { Progress } from '../../src/analyses/shared/run/run';
import type { Sizing } from '../../src/analyses/sizing/size';
import type { Warning } from '../../src/messages/warning';
import type { ModelInput } from '../../src/model/schema/model';
import type { SizedGroup } from '../../src/results/check-schema';
import { FORCES } from '../../src/results/figures/values';
import { resultSchema, type Verdict } from '../../src/results/schema';
import type { Table } from '../../src/results/tables/table';
import type { ShapeData } from './findings';
import type { SentFrame } from './grasshopper';
import { grant, unfinishedModel, type Grant } from './host';
import type { SentFindings } from './repeats';

const input = unfinishedModel.transform((value) => value as ModelInput);

/** The shape to show: by name, or else the first of an analysis. */
const wanted = z.strictObject({ name: z.string().optional(), analysis: z.int().optional() });

const exported = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('3dm'),
    input,
    scale: z.number().positive(),
    extras: z.array(z.enum(['solids', 'diagrams', 'reactions', 'text'])),
    colourBy: z.enum(['displacement', ...FORCES, 'stress', 'utilisation']).optional(),
    /** A step of an animation, to go with the states that the model asks for. */
    frame: z.string().optional(),
  }),
  z.strictObject({ kind: z.literal('csv') }),
  z.strictObject({ kind: z.literal('report'), title: z.string() }),
]);

/** All that the window may ask of the solver. */
export const SOLVER_REQUESTS = {
  readModel: grant,
  /** Reads the .3dm that later requests are about. With no source, they are about a model's own `curves`. */
  useSource: z.strictObject({ source: grant.optional(), sourceUnits: z.string().optional() }),
  /** Never replies: each update lists the paths that have been saved. It replaces any earlier watch. */
  watch: z.array(grant),
  /** Switches the server for Grasshopper on or off. Switched on, it replies only once it has stopped. */
  serve: z.boolean(),
  saveModel: z.strictObject({ target: grant, input, source: grant.optional(), from: grant.optional() }),
  savePicture: z.strictObject({ target: grant, bytes: z.instanceof(Uint8Array) }),
  export: z.strictObject({ target: grant, what: exported }),
  /** Each of these five stops whichever of them is running. */
  solve: z.strictObject({ input, wanted, warnings: resultSchema.shape.warnings.optional() }),
  size: input,
  study: input,
  guess: z.strictObject({ input, ids: z.array(z.string()) }),
  cancel: z.null(),
  shape: z.string(),
  table: z.strictObject({ name: z.string(), shape: z.string().optional() }),
};

export type SolverKind = keyof typeof SOLVER_REQUESTS;
export type SolverRequest<Kind extends SolverKind> = z.output<(typeof SOLVER_REQUESTS)[Kind]>;
export type Wanted = z.infer<typeof wanted>;
export type Exported = z.output<typeof exported>;
export type PenaltyStudy = ReturnType<typeof studyPenalty>;

/** How a file was written: where a .3dm that it replaced is kept, and what the user should know. */
export interface Written {
  backups: string[];
  warnings: Warning[];
}

interface Replies {
  readModel: { input: ModelInput; warnings: Warning[]; source?: Grant };
  useSource: RhinoDocument | undefined;
  export: Written;
  solve: SentFindings;
  /** These three are undefined when they were stopped. */
  size:
    (Pick<Sizing, 'rules' | 'endedGuesses'> & { groups: SizedGroup[]; mass: number; verdict?: Verdict }) | undefined;
  study: PenaltyStudy | undefined;
  guess: ModelInput | undefined;
  shape: ShapeData | undefined;
  /** The tables that there are, and the one asked for, or else the first. */
  table: { choices: Pick<Table, 'name' | 'title'>[]; table: Table } | undefined;
}

/** How far a long job is, with the points that it has plotted since the last update. */
export interface Advance extends Omit<Progress, 'point'> {
  points: NonNullable<Progress['point']>[];
}

interface Updates {
  watch: string[];
  serve: { address: string } | { frame: SentFrame };
  /** Findings come early when slower analyses are still to run. */
  solve: { advance: Advance } | { early: SentFindings };
  size: { advance: Advance };
  study: { advance: Advance };
}

export type SolverReply<Kind extends SolverKind> = Kind extends keyof Replies ? Replies[Kind] : void;
export type SolverUpdate<Kind extends SolverKind> = Kind extends keyof Updates ? Updates[Kind] : never;

export type SolverHandlers = {
  [Kind in SolverKind]: (
    request: SolverRequest<Kind>,
    update: (update: SolverUpdate<Kind>) => void,
  ) => SolverReply<Kind> | Promise<SolverReply<Kind>>;
};
