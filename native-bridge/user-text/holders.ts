import { quote } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import type { DrawnCurve, DrawnPoint } from '../../src/model/drawing';
import { labelOf } from '../../src/structure/labels';
import type { RhinoDocument } from '../read';
import type { Carrier } from './attachments';
import { defaultOrient } from './directions';
import { CURVE_KEYS, DOCUMENT_KEYS, MEMBER_KEYS, OBJECT_KEYS, POINT_KEYS } from './key-names';
import { blame, lastOfEach, readAssignments, type Assignment } from './keys';
import { readOrient, type Orient } from './values';

/** A document's user text, sorted by what it applies to. */
export interface Holders {
  document: Assignment[];
  /** The layers that have curves in or under them, each after its parent. */
  layers: [path: string, lines: Assignment[]][];
  /** Each curve's own text. */
  curves: [id: string, lines: Assignment[]][];
  /** The default section axes of curves in turned blocks. Any other `orient` is stronger. */
  defaultOrients: [id: string, orient: Orient][];
  carriers: Carrier[];
  warnings: Warning[];
}

export function readHolders({ userText, curves, points }: RhinoDocument): Holders {
  const layerLines = new Map(
    [...userText.layers].map(([path, text]) => [path, readAssignments(text, OBJECT_KEYS, `the layer ${quote(path)}`)]),
  );
  const document = readAssignments(userText.document, [...MEMBER_KEYS, ...DOCUMENT_KEYS], 'the document');
  const holders: Holders = { document, layers: [], curves: [], defaultOrients: [], carriers: [], warnings: [] };
  if (layerLines.size + userText.objects.size === 0) return holders;

  const used = new Set<Assignment>();
  // By instance, key and value: a line that reaches several objects is idle if it fits none of them.
  const handedDown = new Map<string, Assignment | 'used'>();
  const visit = (object: DrawnCurve | DrawnPoint): void => {
    const isPoint = 'point' in object;
    const keys = isPoint ? POINT_KEYS : CURVE_KEYS;
    const fits = ({ key }: Assignment): boolean => keys.includes(key);
    const holder = `the ${isPoint ? 'point' : 'curve'} ${quote(labelOf(object))} (layer ${quote(object.layer)})`;
    // A block instance's text reaches curves and points alike.
    const allowed = object.id.includes('/') ? OBJECT_KEYS : keys;
    const given = readAssignments(userText.objects.get(object.id) ?? [], allowed, holder, object.id);
    for (const line of allowed === OBJECT_KEYS ? given : []) {
      const likeness = JSON.stringify([object.id.split('/')[0], line.key, line.value]);
      handedDown.set(likeness, fits(line) ? 'used' : (handedDown.get(likeness) ?? line));
    }
    const own = given.filter(fits);
    const inherited = lineageOf(object.layer).flatMap((path) => layerLines.get(path)?.filter(fits) ?? []);
    inherited.forEach((line) => used.add(line));
    if (!isPoint && own.length > 0) holders.curves.push([object.id, lastOfEach(own)]);
    const all = lastOfEach([...inherited, ...own]);
    const oriented = isPoint || !own.some(({ turn }) => turn) ? 'z' : orientInBlock(holders, object, all);
    const lines = all.filter(({ key }) => !MEMBER_KEYS.includes(key));
    if (lines.length > 0) holders.carriers.push({ object, isPoint, lines, oriented });
  };
  curves.forEach(visit);
  points.forEach(visit);

  const layers = [...layerLines].sort(([a], [b]) => lineageOf(a).length - lineageOf(b).length);
  holders.layers = layers.map(([path, lines]) => [path, lines.filter((line) => used.has(line))]);
  const idleOnLayers = layers.flatMap(([, lines]) => lines.filter((line) => !used.has(line)));
  const idleInBlocks = [...handedDown.values()].filter((line) => line !== 'used');
  holders.warnings.push(
    ...idleOnLayers.map((line) => unusedWarning(line, 'the layer has')),
    ...lastOfEach(idleInBlocks).map((line) => unusedWarning(line, 'it reaches')),
  );
  return holders;
}

/** Settles the section axes of a curve in a turned block, and tells which of them its `orient` gives. */
function orientInBlock(holders: Holders, curve: DrawnCurve, lines: Assignment[]): 'y' | 'z' {
  const given = [...lines, ...holders.document].find(({ key }) => key === 'orient');
  const orient = given ? blame(given, readOrient) : defaultOrient(curve, lines, holders.warnings);
  if (orient && !given) holders.defaultOrients.push([curve.id, orient]);
  return orient && 'y' in orient ? 'y' : 'z';
}

/** `A`, `A::B` and `A::B::C` for the last of them. */
function lineageOf(path: string): string[] {
  return path.split('::').map((_, depth, names) => names.slice(0, depth + 1).join('::'));
}

function unusedWarning({ key, label }: Assignment, lack: string): Warning {
  const kinds = [...(CURVE_KEYS.includes(key) ? ['curves'] : []), ...(POINT_KEYS.includes(key) ? ['points'] : [])];
  return { code: 'unused-text', message: `User text ${label} does nothing: ${lack} no ${kinds.join(' or ')}.` };
}
