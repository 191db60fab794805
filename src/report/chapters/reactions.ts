import { greatest, least } from 'd3-array';
import { rangeOf } from '../../design/checks/envelope';
import { counted } from '../../messages/problems';
import type { NamedState } from '../../results/findings';
import { reactionTable } from '../../results/tables/states';
import { column, columnsOf, type Cell, type Table } from '../../results/tables/table';
import type { Content } from '../markup';
import { heading, paragraph } from '../page';
import { listMarkup } from '../table';

const MOST_ROWS = 60;
/** A row of the table of reactions is its case, its support, three coordinates, and then six components. */
const FIRST_COMPONENT = 5;
const COMPONENTS = [0, 1, 2, 3, 4, 5].map((c) => FIRST_COMPONENT + c);
const IN_FULL = ' The CSV files list every reaction.';

/** Every reaction where they are few; otherwise the range at each place; and with very many places, the extremes. */
export function reactions(states: NamedState[]): Content {
  const supports = states[0].state.reactions.length;
  if (supports === 0) return false;
  const table = reactionTable(states);
  if (table.rows.length > MOST_ROWS)
    return [heading('Reactions'), (2 * supports > MOST_ROWS ? extremes : ranges)(table, supports)];
  const rows = table.rows.map(({ cells: [name, ...rest] }, index) => [index % supports === 0 ? name : '', ...rest]);
  return [heading('Reactions'), listMarkup(table.columns, rows)];
}

function ranges({ columns, rows }: Table, supports: number): Content {
  const pairs = Array.from({ length: supports }, (_, support): Cell[][] => {
    const own = rows.filter((_, index) => index % supports === support).map(({ cells }) => cells);
    const names = own.map(([name]) => String(name));
    const all = COMPONENTS.map((c) =>
      rangeOf(
        own.map((cells) => Number(cells[c])),
        names,
      ),
    );
    return [
      [...own[0].slice(1, FIRST_COMPONENT), 'max', ...all.map(({ max }) => max), all[2].maxCase],
      ['', '', '', '', 'min', ...all.map(({ min }) => min), all[2].minCase],
    ];
  });
  const heads = columnsOf(...columns.slice(1, FIRST_COMPONENT), '', ...columns.slice(FIRST_COMPONENT), 'Case for Fz');
  return [
    paragraph('The range of each component over the cases. Those in a row need not occur together.', IN_FULL),
    listMarkup(heads, pairs.flat()),
  ];
}

function extremes({ columns, rows }: Table, supports: number): Content {
  const chosen = COMPONENTS.flatMap((c) => {
    const [high, low] = [greatest, least].map((pick) => pick(rows, ({ cells }) => Number(cells[c]))!.cells);
    return high === low
      ? []
      : [
          [`max ${columns[c].label}`, ...high],
          [`min ${columns[c].label}`, ...low],
        ];
  });
  return [
    paragraph(`Of the reactions at ${counted(supports, 'place')}, those with the extremes of each component.`, IN_FULL),
    listMarkup([column('Extreme'), ...columns], chosen),
  ];
}
