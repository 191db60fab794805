import { ChartSpline, Plus, Scale, Sparkles, Square } from 'lucide-react';
import { ANALYSES, typeOf } from '../../../src/analyses/registry';
import type { ModelInput } from '../../../src/model/schema/model';
import { edit } from '../document/history';
import { activateCase, activeCaseOf, addItems, addLoads, addNamed, placeAt } from '../document/items';
import { selectorFor } from '../document/rules';
import { selectItems } from '../document/selection';
import { familyOf, propertiesOf } from '../document/sizing-groups';
import { firstAnswer, guessLacking, lacksOf } from '../project/first-answer';
import { restartSolver } from '../project/sync';
import { studyPenalty } from '../solving/jobs';
import { proposeSizes } from '../solving/sizing';
import { cancelWork, solve } from '../solving/solve';
import {
  assignmentsOf,
  caseNames,
  drawingOf,
  freshName,
  hasResults,
  runOf,
  type Item,
  type Load,
} from '../state/derived';
import { getState, setState, type Placeable, type State } from '../state/state';
import type { Command } from './command';

const hasMembers = (state: State): boolean => assignmentsOf(state).size > 0;

/** The selected curves, or else all the members. */
function target(): { select: ReturnType<typeof selectorFor>; ids: string[] } {
  const state = getState();
  const assigned = assignmentsOf(state);
  const chosen = state.selection.curves.filter((id) => assigned.has(id));
  const ids = chosen.length > 0 ? chosen : [...assigned.keys()];
  return { ids, select: selectorFor(drawingOf(state), ids) };
}

const route = (): string[] => (getState().selection.curves.length > 0 ? target().ids : target().ids.slice(0, 1));

const adding = (label: string, run: () => void): Command => ({ label, icon: Plus, enabled: hasMembers, run });

/** On the selected places, or else wherever the user clicks next. */
const placing = (label: string, what: Placeable): Command =>
  adding(label, () => {
    const { spots } = getState().selection;
    setState({ tool: spots.length > 0 ? 'select' : what });
    if (spots.length > 0) placeAt(what, spots);
    else selectItems([]);
  });

const loading = (label: string, load: () => Load): Command => adding(label, () => addLoads([load()]));

export const ADD_SUPPORT = placing('Add support', 'support');
export const ADD_POINT_LOAD = placing('Add point load', 'load');
export const ADD_POINT_MASS = placing('Add point mass', 'mass');
export const ADD_PROBE = placing('Add probe', 'probe');

export const ADD_TYPED_SUPPORT = adding('Type a support’s place', () =>
  addItems('Add support', ['supports'], [{ at: { member: target().ids[0], s: 0 }, fix: ['ux', 'uy', 'uz'] }]),
);

export const ADD_LINE_LOAD = loading('Add line load', () => ({
  type: 'line',
  select: target().select,
  force: [0, 0, '-1 kN/m'],
}));

export const ADD_LOADS: Command[] = [
  loading('Add self-weight', () => ({ type: 'gravity' })),
  ADD_POINT_LOAD,
  ADD_LINE_LOAD,
  loading('Add temperature change', () => ({ type: 'temperature', select: target().select, change: 20 })),
  loading('Add moving load', () => ({ type: 'moving', along: route(), force: [0, 0, '-1 kN'], speed: 1.5 })),
  { ...adding('Add settlement', addSettlement), enabled: (state) => Boolean(runOf(state).input.supports?.length) },
];

/** A settlement finds its support by name, so one that has none is given one. */
function addSettlement(): void {
  const state = getState();
  const [chosen] = state.selection.items.filter(([list]) => list === 'supports');
  const supports = state.input.supports ?? [];
  const support = supports[Number(chosen?.[1] ?? 0)] ?? runOf(state).input.supports![0];
  const name =
    support.name ??
    freshName(
      'support',
      supports.flatMap(({ name }) => name ?? []),
    );
  const naming = (input: ModelInput): ModelInput => ({
    ...input,
    supports: supports.map((each) => (each === support ? { ...each, name } : each)),
  });
  if (!support.name) edit('Name support', naming);
  addLoads([{ type: 'settlement', support: name, move: { uz: '-10 mm' } }]);
}

const massing = (label: string, mass: () => Item<'masses'>): Command =>
  adding(label, () => addItems('Add mass', ['masses'], [mass()]));

export const ADD_MASSES: Command[] = [
  ADD_POINT_MASS,
  massing('Add line mass', () => ({ type: 'line', select: target().select, mass: '50 kg/m' })),
  massing('Add a load case as mass', () => ({ type: 'case', case: activeCaseOf(getState()) })),
];

export const ADD_CASE = adding('Add load case', () => {
  addNamed('Add load case', 'loadCases', 'Case', [[]]);
  activateCase(getState().selection.items[0][1] as string);
});

export const ADD_COMBINATION = adding('Add combination', () => {
  const factors = Object.keys(runOf(getState()).input.loadCases ?? {}).map((name) => [name, 1]);
  addNamed('Add combination', 'combinations', 'Combination', [Object.fromEntries(factors)]);
  activateCase(getState().selection.items[0][1] as string);
});

export const ADD_ANALYSES = ANALYSES.map((analysis) =>
  adding(`Add ${analysis.name.toLowerCase()} analysis`, () => {
    const state = getState();
    const loads = caseNames(runOf(state).input).find((name) => name === state.shape?.name) ?? activeCaseOf(state);
    const analyses = [
      ...(runOf(state).input.analyses ?? [{ type: 'static' }]),
      { type: typeOf(analysis), ...analysis.example(loads, route()) },
    ];
    // Form finding needs no load, but the analysis needs a case to name.
    const needsCase = 'case' in analyses.at(-1)! && !caseNames(runOf(state).input).includes(loads);

    setState({
      side: 'Analyses',
      ...(analysis.isPlotOnly ? { dock: 'Plots' } : { wanted: { analysis: analyses.length - 1 } }),
    });
    edit('Add analysis', (input) => ({ ...input, analyses, ...(needsCase ? { loadCases: { [loads]: [] } } : {}) }));
    selectItems([['analyses', analyses.length - 1]]);
  }),
);

export const ADD_SIZING_GROUP = adding('Add sizing group', () => {
  const { select, ids } = target();
  const family = familyOf(propertiesOf(runOf(getState()).input), assignmentsOf(getState()).get(ids[0])!);
  addItems('Add sizing group', ['sizing'], [{ select, family: family ?? 'CHS' }]);
});

export const ADD_REFIT = adding('Refit short lines as smooth curves', () =>
  addItems('Refit', ['refit'], [{ select: target().select }]),
);

export const ADD_CURVE: Command = {
  label: 'Add curve',
  icon: Plus,
  run() {
    const name = freshName(
      'curve',
      drawingOf(getState()).curves.map((curve) => curve.name),
    );
    addItems(
      'Add curve',
      ['curves'],
      [
        {
          name,
          layer: 'Added curves',
          points: [
            [0, 0, 0],
            [1, 0, 0],
          ],
        },
      ],
    );
  },
};

export const FIRST_ANSWER: Command = {
  label: 'Get a first answer',
  icon: Sparkles,
  enabled: (state) => hasMembers(state) && lacksOf(state).length > 0,
  run: firstAnswer,
};

export const SUPPORT_LOWEST: Command = {
  label: 'Support the lowest ends',
  icon: Sparkles,
  enabled: hasMembers,
  run: () => guessLacking(['supports']),
};

const isSolved = (state: State): boolean =>
  hasResults(state) && state.findings!.shapes.some(({ kind }) => kind === 'case');

export const SIZE: Command = {
  label: 'Size sections',
  icon: Scale,
  enabled: (state) => isSolved(state) || (hasResults(state) && state.findings!.verdict !== undefined),
  run: () => proposeSizes(),
};
export const STUDY: Command = { label: 'Run penalty study', icon: ChartSpline, enabled: isSolved, run: studyPenalty };
export const SOLVE: Command = { label: 'Solve again', shortcut: 'F5', run: solve };
export const CANCEL: Command = {
  label: 'Cancel',
  icon: Square,
  shortcut: 'Mod+.',
  enabled: ({ work }) => work !== undefined,
  run: cancelWork,
};
export const RESTART: Command = { label: 'Restart the solver', always: true, run: restartSolver };
