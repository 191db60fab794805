import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { counted, describeNames, invalid } from '../../src/messages/problems';
import type { Drawing } from '../../src/model/drawing';
import { standingGuesses } from '../../src/model/guesses';
import { withAnchors } from '../../src/structure/anchors/anchors';
import { guessLayers, guessModel } from '../../src/structure/guess';
import { surveyDrawing } from '../../src/structure/survey';
import { fileStem, MODEL_ENDING } from '../contract/file-names';
import { modelText } from '../files/model-text';
import { openSource } from '../files/open';
import { isRhinoFile } from '../files/paths';
import { saveFile } from '../files/save';
import { STANDARD_OUTPUT } from './destinations';
import { curvesOnLayers } from './layers';
import { print, remark, stream, warningLines } from './terminal';

export interface InitOptions {
  output?: string;
  layer?: string[];
  sourceUnits?: string;
  force?: boolean;
}

/** Writes a model of a .3dm that runs as it is, and says what it guessed. */
export async function init(path: string, options: InitOptions): Promise<void> {
  const output = options.output ?? join(dirname(path), fileStem(path) + MODEL_ENDING);
  checkOutput(output, options);
  const asSaved = (await openSource(path, options.sourceUnits)).document;
  const layers = options.layer ? layersOf(asSaved, options.layer) : guessLayers(asSaved);
  const otherUnits = options.sourceUnits ? undefined : likelierUnits(asSaved, layers);
  const drawing = otherUnits ? (await openSource(path, otherUnits)).document : asSaved;
  const input = guessModel(drawing, layers);

  const sourceUnits = options.sourceUnits ?? otherUnits;
  const guesses = { sourceUnits: otherUnits, ...input.guesses };
  const model = withAnchors(Object.assign({ batten: 1, sourceUnits }, input, { guesses }), drawing);
  const notes = [
    ...(options.layer ? [] : [layerNote(drawing, layers)]),
    ...standingGuesses(model).map(({ message }) => message),
  ];
  remark(warningLines(drawing.warnings));
  if (output === STANDARD_OUTPUT) {
    remark(notes);
    return stream([modelText(`model${MODEL_ENDING}`, model, path)]);
  }
  saveFile(output, modelText(output, model, path));
  const next = 'Change each guess there, or accept it by deleting it from "guesses". Then use "batten run".';
  print([...notes, '', `Wrote ${output}. ${next}`]);
}

function checkOutput(output: string, { force }: InitOptions): void {
  if (isRhinoFile(output))
    throw invalid('--output', `a model is no .3dm. Give it a name that ends in ${MODEL_ENDING}.`);
  if (!force && existsSync(output))
    throw invalid('--output', `"${output}" is there already. Name another, or add --force.`);
}

const layersOf = (drawing: Drawing, named: string[]): string[] => [
  ...new Set(curvesOnLayers(drawing, named).map(({ layer }) => layer)),
];

function layerNote({ curves }: Drawing, layers: string[]): string {
  const others = curves.filter(({ layer }) => !layers.includes(layer));
  const hidden = others.filter((curve) => curve.hidden).length;
  const leftOut = counted(others.length, 'curve') + (hidden > 0 ? ` (${hidden} hidden)` : '');
  const rest = `, which leaves out ${leftOut}. "batten inspect" lists the layers, and --layer chooses`;
  return `The structure is on ${describeNames(layers, 12)}${others.length > 0 ? rest : ''}.`;
}

function likelierUnits(drawing: Drawing, layers: string[]): string | undefined {
  const curves = drawing.curves.filter(({ layer }) => layers.includes(layer));
  const mends = surveyDrawing(drawing, curves).warnings.map(({ mend }) => mend);
  return mends.find((mend) => mend !== undefined && 'sourceUnits' in mend)?.sourceUnits;
}
