import { write3dm } from '../../native-bridge/write';
import { csvFiles } from '../../src/report/csv';
import { reportHtml } from '../../src/report/report';
import type { Solution } from '../../src/results/solution';
import type { Exported } from '../contract/solver';
import type { Output } from './engine';

export function exportOutput(
  solution: Solution,
  source: Uint8Array | undefined,
  what: Exported,
): Output | Promise<Output> {
  if (what.kind === 'csv') return csvFiles(solution);
  if (what.kind === 'report') return reportHtml(solution, { title: what.title });
  const { input, scale, extras, colourBy, frame } = what;
  const shapes = solution.shapes.filter(({ kind, name }) => kind !== 'frame' || name === frame).map(({ name }) => name);
  return write3dm(solution, { input, source, scale, extras, colourBy, shapes: frame ? shapes : undefined });
}
