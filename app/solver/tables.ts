import { envelopeTable, forceTable } from '../../src/report/tables/along';
import { namedStates } from '../../src/results/findings';
import type { Solution } from '../../src/results/solution';
import { analysisTables, memberTable } from '../../src/results/tables/members';
import { caseTable, couplingTable, probeTable, reactionTable } from '../../src/results/tables/states';
import type { Table } from '../../src/results/tables/table';
import type { SolverReply, SolverRequest } from '../contract/solver';

interface Choice {
  name: string;
  title: string;
  make(): Table;
}

/** Only the table that is asked for is made. Those of states hold the one shape on screen. */
export function chosenTable(solution: Solution, { name, shape }: SolverRequest<'table'>): SolverReply<'table'> {
  const choices = choicesOf(solution, shape);
  const chosen = choices.find((choice) => choice.name === name) ?? choices[0];
  return {
    choices: choices.map(({ name, title }) => ({ name, title })),
    table: { ...chosen.make(), name: chosen.name },
  };
}

function choicesOf(solution: Solution, shown?: string): Choice[] {
  const { frame } = solution;
  const all = namedStates(solution);
  const states = all.filter(({ shape }) => shape.name === shown);
  const shapes = states.map(({ shape }) => shape);
  const offer = (when: unknown, title: string, make: () => Table): Choice[] =>
    when ? [{ name: title, title, make }] : [];
  return [
    ...offer(true, 'Members', () => memberTable(solution)),
    ...offer(all.length, 'Cases', () => caseTable(all)),
    ...offer(states.length, 'Reactions', () => reactionTable(states)),
    ...offer(states.length, 'Section forces', () => forceTable(frame, shapes)),
    ...offer(states.length && frame.joints.length, 'Couplings', () => couplingTable(states)),
    ...offer(all.length && frame.probes.length, 'Probes', () => probeTable(frame, all)),
    ...offer(
      all.some(({ shape }) => shape.kind === 'case'),
      'Envelope',
      () => envelopeTable(solution),
    ),
    ...analysisTables(solution).flatMap((tables, index) =>
      tables.map((table) => ({
        name: `${table.name} ${index}`,
        title: table.title,
        make: () => table,
      })),
    ),
  ];
}
