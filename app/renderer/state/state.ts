import { create } from 'zustand';
import type { RhinoDocument } from '../../../native-bridge/read';
import type { ModelInput } from '../../../src/model/schema/model';
import type { Vec3 } from '../../../src/nurbs/vector';
import type { SizedGroup } from '../../../src/results/check-schema';
import type { Force, Plotted } from '../../../src/results/figures/values';
import type { Verdict } from '../../../src/results/schema';
import type { Findings, Layout, ShapeData } from '../../contract/findings';
import type { Choice, Draft, Grant, Preferences } from '../../contract/host';
import type { Path } from '../../contract/model-paths';
import type { Advance, PenaltyStudy, Wanted } from '../../contract/solver';

/** The files behind the model. `file` is what was opened or last saved. */
export interface Project extends Choice {
  drawing?: RhinoDocument;
  /** Counts the projects opened in this window. */
  serial: number;
}

/** What undo restores. */
export interface Step {
  label: string;
  input: ModelInput;
}

/** A place on a curve. `s` is a fraction of the curve's length, and `point` is in world coordinates. */
export interface Spot {
  member: string;
  s: number;
  point: Vec3;
}

/** One of the three at a time: curves by id, places, or items of the model. */
export interface Selection {
  curves: string[];
  spots: Spot[];
  items: Path[];
}

export type Placeable = 'support' | 'load' | 'mass' | 'probe';
export type Tool = 'select' | 'points' | Placeable;
export type SideTab = 'Members' | 'Joints' | 'Supports' | 'Loads' | 'Analyses' | 'Model';
export type DockTab = 'Problems' | 'Tables' | 'Plots' | 'Penalty study';

export interface Notice {
  text: string;
  error?: boolean;
  /** It stays until it is dismissed, as an error does. */
  lasting?: boolean;
  action?: { label: string; run(): void };
}

const SHOWN = {
  solids: true,
  undeformed: true,
  joints: true,
  supports: true,
  loads: true,
  reactions: false,
  polygons: false,
  patches: false,
  others: false,
  grid: true,
  orthographic: false,
};

const EXPORTED = { solids: false, diagrams: false, reactions: false, text: false, scaled: false };

export interface State {
  preferences: Preferences;
  dark: boolean;
  recent: Grant[];
  examples: Choice[];
  recovered?: Draft;
  notice?: Notice;
  /** The name of the file being opened. */
  opening?: string;
  started: boolean;
  /** Set while the server for Grasshopper is on. It has an address once it listens. */
  serving?: { address?: string };

  project?: Project;
  input: ModelInput;
  /** The model as it is on disk. */
  saved?: ModelInput;
  past: Step[];
  future: Step[];

  layout?: Layout;
  findings?: Findings;
  /** The model or its drawing has changed since the findings were made. */
  stale: boolean;
  /** What the solver is busy with. */
  work?: { label: string; advance?: Advance };
  wanted: Wanted;
  shape?: ShapeData;
  study?: PenaltyStudy;
  sizing?: SizingProposal;

  selection: Selection;
  /** The curves selected most recently, for a load or a group to take as its own. */
  lastCurves: string[];
  tool: Tool;
  /** The load case that new loads go into. */
  activeCase?: string;
  shown: typeof SHOWN;
  exported: typeof EXPORTED;
  colourBy?: Plotted;
  diagram?: Force;
  /** Left out, it is chosen for each shape. */
  scale?: number;
  playing: boolean;
  side: SideTab;
  dock?: DockTab;
  /** The dock has opened itself on a plot, which it does once for each project. */
  plotOffered: boolean;
  paletteOpen: boolean;
}

export const NOTHING_SELECTED: Selection = { curves: [], spots: [], items: [] };

/** What opening another file resets. */
export const FRESH = {
  past: [],
  future: [],
  layout: undefined,
  findings: undefined,
  stale: false,
  work: undefined,
  wanted: {},
  shape: undefined,
  study: undefined,
  sizing: undefined,
  selection: NOTHING_SELECTED,
  lastCurves: [],
  tool: 'select',
  activeCase: undefined,
  colourBy: 'displacement',
  diagram: undefined,
  scale: undefined,
  playing: false,
  side: 'Members',
  dock: undefined,
  plotOffered: false,
  notice: undefined,
} satisfies Partial<State>;

export const useApp = create<State>(() => ({
  ...FRESH,
  preferences: { theme: 'system', units: 'metric' },
  dark: false,
  recent: [],
  examples: [],
  started: false,
  input: { batten: 1 },
  shown: SHOWN,
  exported: EXPORTED,
  paletteOpen: false,
}));

export const { getState, setState } = useApp;

export const notify = (text: string): void => setState({ notice: { text } });

/** Runs an action of the user's, and shows what went wrong with it. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    setState({ notice: { text: (error as Error).message, error: true } });
  }
}

/** What sizing would do to the model. */
export interface SizingProposal {
  input: ModelInput;
  changes: SizeChange[];
  mass: { before: number; after: number };
  verdict?: Verdict;
  /** Whether it adds a deflection limit. Left out where the model has one. */
  addsLimit?: boolean;
  notes: string[];
}

export interface SizeChange extends SizedGroup {
  before: { sections: string[]; mass: number };
}
