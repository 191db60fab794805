import { runInNewContext } from 'node:vm';
import type { RhinoDocument } from '../../native-bridge/read';
import type { Warning } from '../../src/messages/warning';
import type { Drawing, DrawnCurve, DrawnObject } from '../../src/model/drawing';
import { curveLength } from '../../src/nurbs/length';
import { groupBy } from '../../src/structure/network/partition';
import { surveyDrawing, visibleOrAll, type Survey } from '../../src/structure/survey';
import { openSource } from '../files/open';
import { checkDestinations, deliverJson, STANDARD_OUTPUT } from './destinations';
import { failureOf } from './failure';
import { inspectionLines } from './inspection-text';
import { curvesOnLayers } from './layers';
import { print, remark, warningLines } from './terminal';

export interface InspectOptions {
  json?: string;
  layer?: string[];
  sourceUnits?: string;
}

type Connections = Omit<Survey, 'warnings'>;
type Attempt = Partial<Connections> & Pick<Survey, 'warnings'>;

/** What `inspect --json` writes. The connections are left out where the curves are past a limit. */
export interface Inspection extends Pick<Drawing, 'units' | 'tolerance' | 'points' | 'skipped'>, Partial<Connections> {
  rhinoVersion: number;
  hasModel: boolean;
  layers: { path: string; hidden: boolean; curves: number; length: number; points: number; joints: number }[];
  /** `parts` are the ids under which a curve with gaps is connected. */
  curves: (DrawnObject & { length: number; parts?: string[] })[];
  warnings: Warning[];
}

/** In milliseconds: many times what a frame needs. A tangle of sketches or hatching can need hours. */
const patienceFor = (curves: number): number => 5000 + Math.ceil(curves / 2);

const TANGLED = {
  code: 'too-large',
  message:
    'They cross too often to do it quickly. Name the layers of the structure with --layer, which has no time limit.',
};

export async function inspect(path: string, options: InspectOptions): Promise<void> {
  const { json, layer, sourceUnits } = options;
  checkDestinations({ json }, [path]);
  const { document } = await openSource(path, sourceUnits);
  const connected = layer ? curvesOnLayers(document, layer) : visibleOrAll(document.curves);
  const survey = attemptSurvey(document, connected, layer ? undefined : patienceFor(connected.length));
  const inspection = inspectionOf(document, survey);
  if (json) await deliverJson(json, inspection);
  if (json !== STANDARD_OUTPUT) print(inspectionLines(path, inspection, new Set(connected.map(objectId)).size));
  remark(warningLines(inspection.warnings));
}

function inspectionOf(document: RhinoDocument, { warnings, ...connections }: Attempt): Inspection {
  const { units, tolerance, version, model, points, skipped } = document;
  const curves = listCurves(document.curves);
  return {
    units,
    tolerance,
    rhinoVersion: version,
    hasModel: model !== undefined,
    layers: layerTotals(document, curves, connections.joints),
    curves,
    points,
    skipped,
    ...connections,
    warnings: [...document.warnings, ...warnings],
  };
}

const objectId = ({ id, partOf }: DrawnCurve): string => partOf ?? id;

/** One entry for each curve that Rhino shows. */
function listCurves(curves: DrawnCurve[]): Inspection['curves'] {
  return [...groupBy(curves, objectId)].map(([id, parts]) => {
    const { name, layer, hidden } = parts[0];
    const length = parts.reduce((sum, { curve }) => sum + curveLength(curve), 0);
    return { id, name, layer, length, hidden, parts: parts.length > 1 ? parts.map((part) => part.id) : undefined };
  });
}

/** What is in a file is worth knowing even when it is too much to connect: that is how its layers get chosen. */
export function attemptSurvey(drawing: Drawing, curves: DrawnCurve[], timeout?: number): Attempt {
  try {
    // Only a script can be given a time limit in its own thread.
    return runInNewContext('survey()', { survey: () => surveyDrawing(drawing, curves) }, { timeout }) as Survey;
  } catch (error) {
    const timedOut = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    const { code, message } = timedOut ? TANGLED : failureOf(error);
    return { warnings: [{ code, message: `The curves were not connected. ${message}` }] };
  }
}

function layerTotals(
  { layers, points, curves: drawn }: Drawing,
  curves: Inspection['curves'],
  joints: Survey['joints'] = [],
): Inspection['layers'] {
  const layerOf = new Map(drawn.map(({ id, layer }) => [id, layer]));
  const jointLayers = joints.flatMap((joint) => [...new Set(joint.curves.map((id) => layerOf.get(id)))]);
  const curvesOn = groupBy(curves, ({ layer }) => layer);
  const pointsOn = groupBy(points, ({ layer }) => layer);
  const jointsOn = groupBy(jointLayers, (layer) => layer);
  return layers.map(({ path, hidden }) => ({
    path,
    hidden,
    curves: curvesOn.get(path)?.length ?? 0,
    length: curvesOn.get(path)?.reduce((sum, { length }) => sum + length, 0) ?? 0,
    points: pointsOn.get(path)?.length ?? 0,
    joints: jointsOn.get(path)?.length ?? 0,
  }));
}
