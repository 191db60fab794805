import type { Warning } from '../../src/messages/warning';
import type { Vec3 } from '../../src/nurbs/vector';
import type { Arrow } from '../../src/results/figures/arrows';
import type { FrameOutline, Samples } from '../../src/results/figures/samples';
import type { Chart } from '../../src/results/presentation';
import type { Result, StateResult, Verdict } from '../../src/results/schema';
import type { Shape, Solution } from '../../src/results/solution';
import type { Joint } from '../../src/structure/frame';
import type { PackedCouplings } from './couplings';

/** A place on a member, by the member's index in the layout. */
export interface MemberPlace {
  member: number;
  s: number;
}

export interface JointOutline extends Pick<Joint, 'point' | 'type' | 'method' | 'rule'> {
  sides: MemberPlace[];
}

/** What the window needs to draw a frame and pick from it. Points are in world coordinates, but for samples and arrows. */
export interface Layout {
  frame: FrameOutline;
  tolerance: number;
  samples: Samples;
  joints: JointOutline[];
  /** `support` and `rule` count in the model that was sent, even where faulty items had to be left out. */
  supportPlaces: { support: number; label: string; point: Vec3 }[];
  masses: Vec3[];
  probes: MemberPlace[];
  /** The arrows of each load case, by its name. */
  loads: [name: string, arrows: Arrow[]][];
}

export interface ShapeInfo extends Omit<Shape, 'field' | 'state'> {
  /** Its largest displacement: for a `frame`, only roughly. */
  largest: number;
  errorBound?: number;
}

/** One shape at the layout's samples. */
export interface ShapeData {
  name: string;
  motion: Float64Array;
  /** A mode has none. */
  forces?: Float64Array;
  state?: Pick<StateResult, 'reactions' | 'probes'> & { couplings: PackedCouplings };
  /** For a static case, its loads with their factors. */
  loads?: Arrow[];
}

export interface Problem extends Warning {
  /** An error stopped the run; a warning did not. */
  error?: boolean;
}

/** What the window shows of an analysis beside its shapes. */
export interface AnalysisOutline {
  charts: Chart[];
  /** The largest in any of its cases or states. */
  utilisation?: { value: number; case: string };
  isStatic: boolean;
}

/** All that the window shows of one run. */
export interface Findings {
  layout?: Layout;
  problems: Problem[];
  summary?: Result['summary'];
  /** By index in the model's `analyses`. */
  analyses: (AnalysisOutline | undefined)[];
  bucklings?: Solution['bucklings'];
  /** The lowest buckling factor of the static cases. Left out where it is not known. */
  stability?: { factor: number; case: string } | 'above 10';
  /** Early findings have none. */
  verdict?: Verdict;
  /** The run goes on, and its checks are still to come. */
  early?: boolean;
  shapes: ShapeInfo[];
  /** The name of the shape to show. */
  shown?: string;
  /** That shape, and any others that were worth sending unasked. */
  data: ShapeData[];
  /** Earlier findings of the same run have brought the layout, and perhaps the shape. */
  continues?: boolean;
  /** The shape to show is a mechanism's motion. */
  mechanism?: boolean;
  cancelled?: boolean;
}

/** In a layout, the name of the section or material of a member that has none yet. */
export const UNASSIGNED = '(unassigned)';
