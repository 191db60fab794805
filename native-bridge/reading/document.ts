import { checkLimit } from '../../src/messages/limits';
import { BattenError, counted, describeNames } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import type { Drawing } from '../../src/model/drawing';
import type { ModelInput } from '../../src/model/schema/model';
import { readModelText } from '../../src/model/text';
import type { OpenFile } from '../archive/open';
import type { ObjectRecord, Records } from '../archive/records';
import { MODEL_KEY } from '../marks';
import type { Rhino } from '../rhino';
import { unreadTextWarnings } from '../user-text/unread';
import { planExpansion, readBlocks } from './blocks';
import { readItems, SKIPPED, type Item } from './items';
import { readLayers, type FileLayer } from './layers';
import { NO_LAYER, placeItems } from './place';
import { documentText, valueOf, type UserText } from './text';
import { readUnits } from './units';

/** All that Batten takes from a .3dm. */
export interface RhinoDocument extends Drawing {
  /** The Rhino that wrote it: 1 to 8. */
  version: number;
  /** What its numbers were taken to mean, where that is not its own units. */
  sourceUnits?: string;
  /** The model that a result file carries, not yet checked. */
  model?: ModelInput;
  /** Why there is none although the file has one: it is not JSON, or from a newer Batten. */
  modelFault?: string;
  /** The `batten.*` user text: on the document, by layer path and by object id. */
  userText: { document: UserText; layers: Map<string, UserText>; objects: Map<string, UserText> };
}

/** A document, with what it was made from, for whoever goes on to change the file. */
interface Reading {
  document: RhinoDocument;
  layers: FileLayer[];
  /** One for each of the file's objects. */
  items: Item[];
}

const MOST_GAP_WARNINGS = 20;

export function readDocument(rhino: Rhino, open: OpenFile, records: Records, sourceUnits?: string): Reading {
  const { file, objects, foreign } = open;
  const text = documentText(rhino, file);
  const { model, modelFault } = embeddedModel(text);
  const chosenUnits = sourceUnits ?? model?.sourceUnits ?? valueOf(text, 'batten.sourceunits');
  const units = readUnits(rhino, file, records, chosenUnits);

  const allLayers = readLayers(rhino, file);
  const layers = allLayers.filter((layer) => !layer.holdsResults);
  const items = readItems(rhino, objects, allLayers);
  const loose = items.filter((item) => !item.inBlock);
  const expansion = planExpansion(loose, readBlocks(rhino, file, items));
  const placed = placeItems(loose, expansion.targets, units);
  checkLimit('curves', placed.curves.length);

  const strays = [...placed.curves, ...placed.points].filter(({ layer }) => layer === NO_LAYER);
  const needsStandIn = strays.length > 0 && !layers.some(({ path }) => path === NO_LAYER);
  const document: RhinoDocument = {
    ...units,
    version: records.version,
    sourceUnits: chosenUnits,
    model,
    modelFault,
    layers: [
      ...layers.map(({ path, hidden, colour }) => ({ path, hidden, colour })),
      ...(needsStandIn ? [{ path: NO_LAYER, hidden: false, colour: '#808080' }] : []),
    ],
    curves: placed.curves,
    points: placed.points,
    skipped: Object.fromEntries([
      ...expansion.skipped,
      ...(foreign.length > 0 ? [[SKIPPED.foreign, foreign.length]] : []),
    ]),
    userText: {
      document: text.filter(([key]) => key.toLowerCase() !== MODEL_KEY),
      layers: new Map(layers.filter((layer) => layer.text.length > 0).map((layer) => [layer.path, layer.text])),
      objects: placed.text,
    },
    warnings: [
      ...units.warnings,
      ...expansion.warnings,
      ...gapWarnings(placed.gaps),
      ...itemWarnings(items),
      ...unreadTextWarnings(text, layers, items),
      ...foreignWarnings(foreign, allLayers),
    ],
  };
  return { document, layers: allLayers, items };
}

/** A broken model does not stop the file from being looked at, or used with another. */
function embeddedModel(text: UserText): Pick<RhinoDocument, 'model' | 'modelFault'> {
  const json = valueOf(text, MODEL_KEY);
  try {
    return json === undefined ? {} : { model: readModelText(json) };
  } catch (error) {
    if (!(error instanceof BattenError)) throw error;
    return { modelFault: `The model in the document's user text (${MODEL_KEY}) cannot be used. ${error.message}` };
  }
}

function gapWarnings(gaps: Warning[]): Warning[] {
  const rest = gaps.slice(MOST_GAP_WARNINGS);
  if (rest.length < 2) return gaps;
  const message = `${rest.length} more polycurves have gaps, and are read as separate curves.`;
  const members = rest.flatMap((warning) => warning.members ?? []);
  return [...gaps.slice(0, MOST_GAP_WARNINGS), { code: rest[0].code, message, members }];
}

function itemWarnings(items: Item[]): Warning[] {
  const warn = (code: string, matches: (item: Item) => boolean, message: (names: string) => string): Warning[] => {
    const found = items.filter(matches);
    const names = describeNames(found.map(({ name, id }) => name || id));
    return found.length > 0 ? [{ code, message: message(names), members: found.map(({ id }) => id) }] : [];
  };
  const skippedAs =
    (...kinds: string[]) =>
    ({ content }: Item): boolean =>
      content.kind === 'skipped' && kinds.includes(content.what);
  return [
    ...warn(
      'invalid-object',
      skippedAs(SKIPPED.invalidCurve, SKIPPED.invalidPoint, SKIPPED.invalidInstance),
      (names) => `Invalid objects are left out: ${names}. Rhino's SelBadObjects finds them.`,
    ),
    ...warn(
      'on-result-layer',
      skippedAs(SKIPPED.onResultLayer),
      (names) => `What is drawn on Batten's result layers is not read: ${names}. If it is structure, move it.`,
    ),
    ...warn(
      'missing-layer',
      ({ layer, content }) => !layer && (content.kind === 'curve' || content.kind === 'point'),
      (names) => `The layer of ${names} is missing from the file, so it is called "${NO_LAYER}".`,
    ),
  ];
}

function foreignWarnings(foreign: ObjectRecord[], layers: FileLayer[]): Warning[] {
  if (foreign.length === 0) return [];
  const message = `Objects of a plug-in's own kind (${foreign.length}) cannot be read here, and a result file will not have them.`;
  const warnings = [{ code: 'plug-in-object', message }];
  const curves = foreign.filter(({ isFrameKind }) => isFrameKind);
  if (curves.length === 0) return warnings;
  const indices = new Set(curves.map(({ layerIndex }) => layerIndex));
  const paths = layers.filter(({ index }) => indices.has(index)).map(({ path }) => path);
  const what = counted(curves.length, 'curve or point', 'curves or points');
  const where = paths.length > 0 ? `, on ${describeNames(paths)}` : '';
  const mend = 'In Rhino, redraw what is structure with ordinary curves and points, and delete the rest.';
  return [...warnings, { code: 'plug-in-curve', message: `Left out as a plug-in's own: ${what}${where}. ${mend}` }];
}
