import type { File3dm } from 'rhino3dm';
import { invalid } from '../src/messages/problems';
import type { ModelInput } from '../src/model/schema/model';
import { writeModelText } from '../src/model/text';
import type { Plotted } from '../src/results/figures/values';
import type { Result } from '../src/results/schema';
import type { Solution } from '../src/results/solution';
import { verdictInWords } from '../src/results/verdict-words';
import { withAnchors } from '../src/structure/anchors/anchors';
import { explainTrap, openFile } from './archive/open';
import { walkRecords } from './archive/records';
import { MODEL_KEY, RESULT_COMMENT, RESULT_KEY, RESULT_LAYER } from './marks';
import { readDocument } from './reading/document';
import type { UserText } from './reading/text';
import { withRhino, type Rhino } from './rhino';
import { VERSIONS, writtenVersion } from './versions';
import { Canvas, fileBytes, newFile } from './writing/canvas';
import { clearResults, drawModelCurves, keepIdentities, surviveInRhino } from './writing/prepare';
import { chooseShapes, scalesFor } from './writing/scales';
import { drawShapes, EXTRAS, MODEL_CURVES_LAYER, resultLayer, type Extra } from './writing/shapes';

export { EXTRAS, type Extra };

export interface WriteOptions {
  /** The model that travels inside the file: `own` from `modelFor`, without the user text merged in. */
  input: ModelInput;
  /** The .3dm that the model's curves came from. */
  source?: Uint8Array;
  /** How many times displacements are drawn; 1 by default. Modes always get a scale of their own. */
  scale?: number | 'auto';
  extras?: readonly Extra[];
  /** What the solids are coloured by; displacement by default. */
  colourBy?: Plotted;
  /** The names of the shapes to write. By default, all but the steps on the way to a state and a static buckling mode. */
  shapes?: string[];
}

/** A document to put results in, with the model as it will be saved there. */
interface Target {
  file: File3dm;
  version: number;
  canvas: Canvas;
  input: ModelInput;
}

/** A copy of the source, or a new document in metres, with the results and the model in it. */
export async function write3dm(solution: Solution, options: WriteOptions): Promise<Uint8Array> {
  const { source, scale = 1, extras = [], colourBy = 'displacement' } = options;
  if (!source && solution.model.source !== undefined) {
    throw invalid('source', 'the model has one, so its bytes are needed to write the result.');
  }
  const shapes = chooseShapes(solution, options.shapes);
  const scales = scalesFor(solution, shapes, scale);
  // JSON leaves out what is undefined. Both paths would mean nothing once the file has moved.
  const portable = { ...options.input, source: undefined, $schema: undefined };
  return withRhino((rhino) => {
    const target = source ? copyOfSource(rhino, solution, portable, source) : newDocument(rhino, solution, portable);
    const { file, canvas, input } = target;
    const root = resultLayer(canvas, RESULT_LAYER);
    drawShapes(canvas, root, solution, { shapes, scales, extras, colourBy });
    if (input.curves?.length) {
      drawModelCurves(
        canvas,
        solution.model.curves,
        solution.frame.origin,
        resultLayer(canvas, MODEL_CURVES_LAYER, root),
      );
    }
    const strings = rhino.own(file.strings());
    for (const [key, value] of verdictText(solution.result)) strings.set(key, value);
    strings.set(MODEL_KEY, writeModelText(input));
    strings.set(`${RESULT_KEY}.scale`, String(scales.find((_, i) => shapes[i].kind !== 'mode') ?? scales[0] ?? 1));
    file.startSectionComments = RESULT_COMMENT;
    return fileBytes(rhino, file, target.version);
  }).catch((error: unknown) => explainTrap(error));
}

function verdictText(result: Result): UserText {
  const { status, meaning, reasons } = verdictInWords(result);
  const key = `${RESULT_KEY}.verdict`;
  const details: UserText =
    status === 'pass'
      ? [[`${key}.covers`, meaning]]
      : reasons.map(({ message }, i) => [`${key}.reason.${i + 1}`, message]);
  return [[key, status], ...details];
}

function copyOfSource(rhino: Rhino, { model, frame }: Solution, input: ModelInput, source: Uint8Array): Target {
  const records = walkRecords(source);
  const open = openFile(rhino, records);
  const { document, layers, items } = readDocument(rhino, open, records, model.sourceUnits);
  const { sourceUnits, metresPerUnit } = document;
  const canvas = new Canvas(rhino, open.file, metresPerUnit, frame.origin);
  clearResults(rhino, open.file, canvas, layers, items);
  keepIdentities(open, canvas, items);
  return {
    file: open.file,
    version: writtenVersion(records.version),
    canvas,
    input: withAnchors({ ...input, ...(sourceUnits && { sourceUnits }) }, document),
  };
}

/** The model's curves become the document's, where Rhino can hold their names. Otherwise they stay in the model. */
function newDocument(rhino: Rhino, { model, frame }: Solution, given: ModelInput): Target {
  const file = newFile(rhino, frame.tolerance);
  const canvas = new Canvas(rhino, file, 1, frame.origin);
  const handOver = surviveInRhino(model.curves);
  if (handOver) drawModelCurves(canvas, model.curves, frame.origin);
  const input = { ...given, sourceUnits: undefined, curves: handOver ? undefined : given.curves };
  return { file, version: VERSIONS.newDocument, canvas, input };
}
