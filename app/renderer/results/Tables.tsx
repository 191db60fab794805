import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { formatNumber } from '../../../src/messages/numbers';
import type { Cell, Row, Table } from '../../../src/results/tables/table';
import type { SolverReply } from '../../contract/solver';
import { mannerOf, selectAt, selectCurves, type Manner } from '../document/selection';
import { hasResults } from '../state/derived';
import { askSolver } from '../state/solver-client';
import { attempt, getState, useApp } from '../state/state';
import { unitOfColumn, useUnitSystem } from '../state/units';

const ROW_HEIGHT = 26;

export function Tables(): ReactElement {
  const findings = useApp((state) => (hasResults(state) ? state.findings : undefined));
  const shape = useApp((state) => (state.shape?.state ? state.shape.name : undefined));
  const [name, setName] = useState('Members');
  const [made, setMade] = useState<{ findings: unknown; reply: SolverReply<'table'> }>();
  useEffect(() => {
    let wanted = findings !== undefined;
    const fetch = async (): Promise<void> => {
      const reply = await askSolver('table', { name, shape });
      if (wanted) setMade({ findings, reply });
    };
    if (wanted) void attempt(fetch);
    return () => void (wanted = false);
  }, [findings, name, shape]);
  if (!findings) return <p className="empty">Tables appear once the model is solved.</p>;
  if (made?.findings !== findings || !made.reply) return <p className="empty">Waiting for the solver…</p>;
  const { choices, table } = made.reply;
  return (
    <div className="tables">
      <nav className="scrolling" aria-label="Tables">
        {choices.map((choice) => (
          <button
            key={choice.name}
            type="button"
            className="pick"
            aria-pressed={choice.name === table.name}
            onClick={() => setName(choice.name)}
          >
            <span>{choice.title}</span>
          </button>
        ))}
      </nav>
      <Grid key={table.name} table={table} />
    </div>
  );
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** Empty cells go last, whichever way the rest run. */
function compare(a: Cell, b: Cell, sense: number): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return sense * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b)));
}

function selectRow(table: Table, { member, at }: Row, manner: Manner): void {
  const id = getState().layout?.frame.members[member ?? -1]?.id;
  if (id !== undefined) selectCurves([id], manner);
  else if (at) selectAt(at, table.name === 'Reactions' ? 'support' : 'joint');
}

/** For each column, the size below which a number is round-off beside the others in its unit. Gaps are truly small. */
function noiseOf({ columns, rows }: Table): number[] {
  const largest = new Map<string | undefined, number>();
  const kinds = columns.map(({ label, unit, dimension }) => (dimension && label !== 'Gap' ? unit : label));
  for (const { cells } of rows) {
    cells.forEach(
      (cell, c) =>
        typeof cell === 'number' && largest.set(kinds[c], Math.max(largest.get(kinds[c]) ?? 0, Math.abs(cell))),
    );
  }
  return kinds.map((kind) => 1e-9 * (largest.get(kind) ?? 0));
}

function Grid({ table }: { table: Table }): ReactElement {
  const [order, setOrder] = useState<{ column: number; sense: number }>();
  const system = useUnitSystem();
  const [curves, members] = [useApp((state) => state.selection.curves), useApp((state) => state.layout?.frame.members)];
  const rows = useMemo(
    () =>
      order
        ? [...table.rows].sort((a, b) => compare(a.cells[order.column], b.cells[order.column], order.sense))
        : table.rows,
    [table, order],
  );
  const noise = useMemo(() => noiseOf(table), [table]);
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  const units = table.columns.map((column) => unitOfColumn(column, system));
  const isText = table.columns.map((_, c) => table.rows.some(({ cells }) => typeof cells[c] === 'string'));
  const gridTemplateColumns = table.columns
    .map(({ label }, c) => `${Math.max(isText[c] ? 124 : 84, 6.6 * (label.length + units[c].symbol.length) + 38)}px`)
    .join(' ');
  const text = (cell: Cell, c: number): string | undefined =>
    typeof cell === 'number' ? formatNumber(Math.abs(cell) > noise[c] ? cell / units[c].size : 0) : cell;
  const sortBy = (column: number): void =>
    setOrder({ column, sense: order?.column === column ? -order.sense : isText[column] ? 1 : -1 });
  return (
    <div className="grid scrolling" ref={scroller} role="grid" aria-label={table.title} aria-rowcount={rows.length + 1}>
      <div role="row" className="grid-head" style={{ gridTemplateColumns }}>
        {table.columns.map(({ label }, c) => (
          <div
            key={c}
            role="columnheader"
            data-text={isText[c]}
            aria-sort={order?.column === c ? (order.sense > 0 ? 'ascending' : 'descending') : undefined}
          >
            <button type="button" onClick={() => sortBy(c)}>
              {label} <small>{units[c].symbol}</small>
            </button>
          </div>
        ))}
      </div>
      <div role="rowgroup" style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ index, start }) => (
          <div
            key={index}
            role="row"
            tabIndex={0}
            aria-rowindex={index + 2}
            aria-selected={curves.includes(members?.[rows[index].member ?? -1]?.id ?? '')}
            style={{ top: start, gridTemplateColumns }}
            onClick={(event) => selectRow(table, rows[index], mannerOf(event))}
            onKeyDown={(event) => event.key === 'Enter' && selectRow(table, rows[index], mannerOf(event))}
          >
            {rows[index].cells.map((cell, c) => (
              <div key={c} role="gridcell" data-text={isText[c]}>
                {text(cell, c)}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
