import { withSizes } from '../../../src/analyses/sizing/rules';
import { counted } from '../../../src/messages/problems';
import { withoutGuesses } from '../../../src/model/guesses';
import type { ModelInput } from '../../../src/model/schema/model';
import { edit } from '../document/history';
import { withLimits } from '../document/mended';
import { clearSelection } from '../document/selection';
import { proposeGroups } from '../document/sizing-groups';
import { selectorTitle } from '../document/titles';
import { assignmentsOf, curvesMatching, drawingOf, runOf, type Item } from '../state/derived';
import { askSolver } from '../state/solver-client';
import { getState, setState, type SizeChange, type State } from '../state/state';
import { beginJob } from './solve';

/** The usual limit for a roof or a floor. */
export const PROPOSED_SPAN_OVER_DEFLECTION = 250;

/** Finds the lightest sections that pass, and shows them. Nothing changes until they are applied. */
export async function proposeSizes(limitDeflection = true): Promise<void> {
  const state = getState();
  const run = runOf(state).input;
  // Proposed groups stay out of the model, where they would outlive the sections that they were made for.
  const { groups, notes } = run.sizing?.length
    ? { groups: run.sizing, notes: [] as string[] }
    : proposeGroups(run, drawingOf(state), assignmentsOf(state));
  if (groups.length === 0) throw new Error(notes.join(' '));
  const members = membersOf(state, groups);
  const addsLimit = run.limits?.spanOverDeflection === undefined ? limitDeflection : undefined;
  const covered = new Set(members.flat());
  const others = assignmentsOf(state).size - covered.size;
  if (run.sizing?.length && others > 0)
    notes.push(`Left unchanged: ${counted(others, 'member')} in none of the sizing groups under Model.`);
  const prepared = (model: ModelInput): ModelInput =>
    addsLimit ? withLimits(model, run, { spanOverDeflection: PROPOSED_SPAN_OVER_DEFLECTION }) : model;

  clearSelection();
  setState({ playing: false });
  const job = beginJob('Sizing');
  const request = { ...prepared(run), sizing: groups };
  const sized = await askSolver('size', request, ({ advance }) => job.advance(advance)).finally(job.end);
  if (!sized || !job.isLatest()) return;
  const changes = sized.groups.map((outcome, g) => ({
    ...outcome,
    group: groupTitle(state, groups[g], members[g]),
    before: presentOf(state, members[g]),
  }));
  const mass = { before: state.findings!.summary!.mass, after: sized.mass };
  const input = withSizes(withoutGuesses(prepared(state.input), sized.endedGuesses), sized.rules);
  setState({ sizing: { input, changes, mass, verdict: sized.verdict, addsLimit, notes } });
}

export const dropSizes = (): void => setState({ sizing: undefined });

export function applySizes(): void {
  const { input } = getState().sizing!;
  setState({ sizing: undefined, colourBy: 'utilisation' });
  edit('Size sections', () => input);
}

/** The ids in each group. A member that several select belongs to the last. */
function membersOf(state: State, groups: Item<'sizing'>[]): string[][] {
  const [drawing, assigned] = [drawingOf(state), assignmentsOf(state)];
  const groupOf = new Map(groups.flatMap(({ select }, g) => curvesMatching(drawing, select).map(({ id }) => [id, g])));
  const members = groups.map((): string[] => []);
  for (const [id, g] of groupOf) if (assigned.has(id)) members[g].push(id);
  return members;
}

/** Part of a layer is called by that layer. */
function groupTitle(state: State, { select }: Item<'sizing'>, ids: string[]): string {
  const layers = new Set(curvesMatching(drawingOf(state), { id: ids }).map(({ layer }) => layer));
  const [layer] = layers;
  return ids.length > 1 && layers.size === 1 && layer ? layer : selectorTitle(state, select);
}

function presentOf({ layout }: State, ids: string[]): SizeChange['before'] {
  const chosen = new Set(ids);
  const members = layout!.frame.members.filter(({ id }) => chosen.has(id));
  return {
    sections: [...new Set(members.map(({ section }) => section.name))],
    mass: members.reduce((sum, { length, section, material }) => sum + length * section.A * (material.density ?? 0), 0),
  };
}
