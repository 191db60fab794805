import { formatNumber } from '../../src/messages/numbers';
import { counted, describeLength, describeNames } from '../../src/messages/problems';
import { paragraphs, someColumns } from './format';
import type { Inspection } from './inspect';

const MOST_LAYERS = 100;
const MOST_PIECES = 8;

/** What is in a file, for a person. `connected` is how many of its curves were looked at for joints. */
export function inspectionLines(name: string, inspection: Inspection, connected: number): string[] {
  return paragraphs([
    overview(name, inspection),
    layerLines(inspection),
    connectionLines(inspection, connected),
    pieceLines(inspection),
  ]);
}

function overview(name: string, inspection: Inspection): string[] {
  const { units, tolerance, rhinoVersion, hasModel, curves, points, skipped } = inspection;
  const hidden = curves.filter((curve) => curve.hidden).length;
  const leftOut = Object.entries(skipped).map(([kind, count]) => `${kind} (${count})`);
  return [
    `${name}: Rhino ${rhinoVersion}, ${units ? `in ${units}` : 'no units'}, tolerance ${describeLength(tolerance)}`,
    `  ${counted(curves.length, 'curve')}${hidden > 0 ? ` (${hidden} hidden)` : ''}, ${counted(points.length, 'point')}`,
    ...(leftOut.length > 0 ? [`  Left out: ${leftOut.join(', ')}`] : []),
    ...(hasModel ? ['  It carries a model, so "batten run" can analyse it as it is.'] : []),
  ];
}

function layerLines({ layers }: Inspection): string[] {
  const rows = layers
    .filter(({ curves, points }) => curves + points > 0)
    .map(({ path, hidden, curves, length, joints, points }) => [
      hidden ? `${path} (hidden)` : path,
      ...[curves, length, joints, points].map((value) => (value > 0 ? formatNumber(value) : '-')),
    ]);
  return rows.length > 0 ? someColumns(['Layer', 'Curves', 'Length (m)', 'Joints', 'Points'], rows, MOST_LAYERS) : [];
}

function connectionLines(inspection: Inspection, connected: number): string[] {
  const { curves, size = 0, joints, freeEnds = [], pieces = [], duplicates = [], nearMisses = [] } = inspection;
  if (!joints || connected === 0) return [];
  const which = connected < curves.length ? `${connected} of the curves (--layer chooses others)` : 'the curves';
  return [
    `Connecting ${which}, ${describeLength(size)} across:`,
    `  ${counted(joints.length, 'joint')}, ${counted(freeEnds.length, 'free end')}, ` +
      (pieces.length === 1 ? 'all in one piece' : counted(pieces.length, 'separate piece')),
    `  ${counted(duplicates.length, 'duplicate')}, ${counted(nearMisses.length, 'near miss', 'near misses')}`,
  ];
}

function pieceLines({ curves, pieces = [] }: Inspection): string[] {
  if (pieces.length < 2) return [];
  const layerOf = new Map(curves.flatMap(({ id, layer, parts = [id] }) => parts.map((part) => [part, layer] as const)));
  const rows = pieces.map((piece, i) => [
    String(i + 1),
    String(piece.curves.length),
    formatNumber(piece.length),
    describeNames([...new Set(piece.curves.map((id) => layerOf.get(id)!))], 3),
  ]);
  return someColumns(['Piece', 'Curves', 'Length (m)', 'On layers'], rows, MOST_PIECES);
}
