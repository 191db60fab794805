import { modelFor } from '../../../native-bridge/assignments';
import type { RhinoDocument } from '../../../native-bridge/read';
import type { Drawing, DrawnCurve } from '../../../src/model/drawing';
import type { ModelInput } from '../../../src/model/schema/model';
import type { Selector } from '../../../src/model/schema/values';
import { thousandsWarnings } from '../../../src/model/thousands';
import { labelOf } from '../../../src/structure/labels';
import { createMatcher } from '../../../src/structure/select';
import { problemOf } from '../../contract/calls';
import type { Findings, Layout, Problem, ShapeInfo } from '../../contract/findings';
import { wholeDrawing } from '../../contract/whole-drawing';
import { memo } from './memo';
import type { State } from './state';

/** One item of a list in the model. */
export type Item<Key extends keyof ModelInput> = NonNullable<ModelInput[Key]> extends (infer Each)[] ? Each : never;
export type Rule = Item<'members'>;
export type Assignment = Omit<Rule, 'select'>;
export type Load = NonNullable<ModelInput['loadCases']>[string][number];

const run = memo(
  (drawing: RhinoDocument | undefined, input: ModelInput): { input: ModelInput; warnings: Problem[] } => {
    try {
      return drawing ? modelFor(drawing, input) : { input, warnings: thousandsWarnings(input) };
    } catch (error) {
      // Without what could not be merged the answer would be wrong, so the frame is only drawn.
      return { input: { ...input, analyses: [] }, warnings: [{ ...problemOf(error), error: true }] };
    }
  },
);

/** The model that is solved: the user's own, with what Rhino's user text adds. */
export const runOf = ({ project, input }: State): ReturnType<typeof run> => run(project?.drawing, input);

const drawn = memo(wholeDrawing);

/** The .3dm's curves and layers, with the model's own. */
export const drawingOf = ({ project, input }: State): Drawing => drawn(project?.drawing, input.curves);

const matcher = memo((curves: DrawnCurve[]) => createMatcher(curves));

export function curvesMatching(drawing: Drawing, select: Selector): DrawnCurve[] {
  return matcher(drawing.curves)
    .match(select)
    .map((index) => drawing.curves[index]);
}

const assignments = memo((drawing: Drawing, rules: Rule[] | undefined) => {
  const byId = new Map<string, Assignment>();
  for (const { select, ...given } of rules ?? []) {
    for (const { id } of curvesMatching(drawing, select)) byId.set(id, { ...byId.get(id), ...given });
  }
  return byId;
});

/** What each curve that is structure ends up with, by id. */
export const assignmentsOf = (state: State): Map<string, Assignment> =>
  assignments(drawingOf(state), runOf(state).input.members);

const curvesById = memo((drawing: Drawing) => new Map(drawing.curves.map((curve) => [curve.id, curve])));

export const curveOf = (state: State, id: string): DrawnCurve | undefined => curvesById(drawingOf(state)).get(id);

const labels = memo((frame: Layout['frame'] | undefined) => {
  // What is left of an overlapped curve may be several members. The first gives the curve its label.
  const all = (frame?.members ?? []).flatMap((member) => [member, ...(member.copies ?? [])]).reverse();
  return new Map(all.map(({ id, label }) => [id, label]));
});

/** The members' labels, by id. */
export const labelsOf = ({ layout }: State): Map<string, string> => labels(layout?.frame);

/** What messages, tables and the report call it, if it is a member. */
export const curveLabel = (state: State, curve: DrawnCurve): string => labelsOf(state).get(curve.id) ?? labelOf(curve);

export const isUnsaved = ({ project, input, saved }: State): boolean => project !== undefined && input !== saved;

export function shapeInfoOf({ findings, shape }: State): ShapeInfo | undefined {
  return findings?.shapes.find(({ name }) => name === shape?.name);
}

const series = memo((findings: Findings | undefined, analysis: number | undefined) =>
  (findings?.shapes ?? []).filter((shape) => shape.analysis === analysis),
);

/** All the shapes of the analysis on screen. */
export const seriesOf = (state: State): ShapeInfo[] => series(state.findings, shapeInfoOf(state)?.analysis);

/** There are results, and they belong to the model as it now is. */
export function hasResults({ findings, stale }: State): boolean {
  return !stale && !findings?.mechanism && Boolean(findings?.shapes.length || findings?.analyses.some(Boolean));
}

const problems = memo((findings: Findings | undefined, warnings: Problem[]): Problem[] => [
  ...(findings?.problems ?? []),
  // A run that got as far as a frame has brought these back.
  ...warnings.filter(({ message }) => !findings?.problems.some((problem) => problem.message === message)),
]);

export const problemsOf = (state: State): Problem[] => problems(state.findings, runOf(state).warnings);

/** The warning that the file's units look wrong, until the user has said what they are. */
export function unitsDoubt(state: State): Problem | undefined {
  return state.input.sourceUnits ? undefined : problemsOf(state).find(({ code }) => code === 'units');
}

export const caseNames = ({ loadCases = {}, combinations = {} }: ModelInput): string[] => [
  ...Object.keys(loadCases),
  ...Object.keys(combinations),
];

/** `stem`, or else `stem 2`, `stem 3` and so on. */
export function freshName(stem: string, taken: string[]): string {
  let name = stem;
  for (let count = 2; taken.includes(name); count++) name = `${stem} ${count}`;
  return name;
}
