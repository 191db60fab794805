import { warmUp } from '../linalg/threads/pool';
import { BattenError, invalid } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { Drawing } from '../model/drawing';
import type { Model } from '../model/schema/model';
import { leanWarnings } from './axes/lean';
import { drawnCurves } from './curves';
import type { Draft } from './draft';
import type { Frame, Member } from './frame';
import { addJoints } from './joints';
import { labelObjects, type Labelled } from './labels';
import { fitShortLoads } from './loads/line-loads';
import { addMovingLoads, listCases, resolveLoadCases } from './loads/load-cases';
import { resolveMasses, spreadMasses } from './loads/masses';
import { weighMasses } from './loads/weights';
import { createMembers, refitRequests } from './members';
import { createFrameMemory, recallNetwork, type FrameMemory } from './memory';
import { sizeOf } from './network/centre-line';
import { findNearMisses } from './network/near-misses';
import type { Network } from './network/network';
import { NEAR_MISS } from './network/piece-pair';
import { addPatches } from './patches';
import { flatten, PLANE_NORMALS } from './plane';
import { planeWarnings } from './plane-warnings';
import { placeProbes } from './probes';
import { applyRules, type Structure } from './rules';
import { createMatcher, withMisspellings } from './select';
import { addSupports } from './supports';
import { curveWarnings, nearMissWarnings, twinWarnings, unitWarnings } from './warnings';

export { createFrameMemory, type FrameMemory };

/** Metres, for curves that come with no drawing. */
const DEFAULT_TOLERANCE = 1e-6;

/** A gap of less than this share of a member's depth is a near miss, however small the tolerance is. */
const NEAR_MISS_DEPTH = 0.1;

/** A frame with this many member ends and crossings will need threads, so they start while it is built. */
const MANY_STOPS = 10_000;

/** Resolves a model against its drawing. With a `memory`, curves that have not changed are not connected again. */
export function buildFrame(model: Model, drawing?: Drawing, memory: FrameMemory = createFrameMemory()): Frame {
  const draft = startDraft(model, drawing, memory);
  const { frame } = draft;
  try {
    addJoints(draft);
    frame.loadCases = resolveLoadCases(draft, addSupports(draft));
    const masses = resolveMasses(draft);
    for (let member = 0; member < frame.members.length; member++) addPatches(draft, member);
    spreadMasses(frame, masses);
    weighMasses(draft, masses);
    fitShortLoads(frame);
    addMovingLoads(draft);
    frame.probes = placeProbes(draft);
    frame.warnings.push(...planeWarnings(frame), ...leanWarnings(draft));
  } catch (error) {
    throw withMisspellings(withUnitHint(error, frame.warnings), frame.warnings);
  }
  return frame;
}

/** Finds the members and how they connect. */
function startDraft(model: Model, drawing: Drawing | undefined, memory: FrameMemory): Draft {
  const warnings = [...(drawing?.warnings ?? [])];
  const tolerance = model.tolerance ?? drawing?.tolerance ?? DEFAULT_TOLERANCE;
  const drawn = drawnCurves(model, drawing);
  const curves = createMatcher(drawn);
  const structure = applyRules(model, drawn, curves, warnings);
  const shapes = model.plane
    ? flatten(structure.curves, model.plane, tolerance)
    : structure.curves.map(({ curve }) => curve);
  const network = recallNetwork(memory, shapes, tolerance, refitRequests(model, structure, curves, warnings));
  if (network.stopCount >= MANY_STOPS) warmUp();
  if (network.centreLines.length === 0)
    throw invalid('members', 'the curves that are selected have no length. Select others.');

  const labels = labelObjects(structure.curves, (curve) => network.ownCentreLines[curve] >= 0);
  const frame = emptyFrame(model, network, createMembers(network, structure, labels), warnings);
  addGeometryWarnings(frame, network, labels, structure, model.sourceUnits ? undefined : drawing);
  const points = drawing?.points ?? [];
  return {
    model,
    frame,
    network,
    structure,
    labels,
    curves,
    points: { ...createMatcher(points), positions: points.map(({ point }) => point) },
    stopNodes: new Int32Array(network.stopCount),
    stopSides: new Array<undefined>(network.stopCount).fill(undefined),
    cuts: frame.members.map(() => undefined),
  };
}

function emptyFrame(model: Model, network: Network, members: Member[], warnings: Warning[]): Frame {
  return {
    origin: network.origin,
    tolerance: network.tolerance,
    size: sizeOf(network),
    planeNormal: model.plane && PLANE_NORMALS[model.plane],
    members,
    patches: [],
    vertices: [],
    vertexOf: [],
    joints: [],
    supports: [],
    loadCases: [],
    cases: listCases(model),
    pointMasses: [],
    probes: [],
    nearMisses: [],
    warnings,
  };
}

/** `doubted` is the drawing, unless the model has said what its units are. */
function addGeometryWarnings(
  frame: Frame,
  network: Network,
  curves: Labelled[],
  { settings }: Structure,
  doubted?: Drawing,
): void {
  const { members, tolerance } = frame;
  const leastDepth = members.reduce((least, { section }) => Math.min(least, section.depth), Infinity);
  // In the wrong units a section dwarfs its member, and every neighbour would be a near miss.
  const reachOf = (member: number): number =>
    Math.max(NEAR_MISS * tolerance, NEAR_MISS_DEPTH * Math.min(members[member].section.depth, members[member].length));
  frame.nearMisses = findNearMisses(network, reachOf);
  frame.warnings = frame.warnings.concat(
    doubted ? unitWarnings(network, doubted, leastDepth) : [],
    curveWarnings(network, curves, (curve) => settings[curve].section.name),
    twinWarnings(network, curves, (member) => Math.max(reachOf(member), members[member].section.depth / 2)),
    nearMissWarnings(network, curves, frame.nearMisses),
  );
}

/** A place that is on no member is most often the first sign of the wrong units. */
function withUnitHint(error: unknown, warnings: Warning[]): unknown {
  const hint = warnings.find(({ mend }) => mend && 'sourceUnits' in mend);
  if (!(error instanceof BattenError && error.details.at && hint)) return error;
  return new BattenError(error.code, `${error.message} ${hint.message}`, { ...error.details, mend: hint.mend });
}
