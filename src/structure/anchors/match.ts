import type { Drawing } from '../../model/drawing';
import { groupBy } from '../network/partition';
import { clearanceOf, type Anchor } from './record';
import { register, type Landmark } from './register';
import { apart, backwards, boxOf, lengthThrough, pointsOf, runsBackwards, type Drawn } from './samples';
import { Candidates, sceneOf } from './scene';
import { UNMOVED, type Warp } from './warp';

export interface Match {
  id: string;
  by: 'id' | 'name' | 'geometry';
  reversed: boolean;
}

export interface Findings {
  matches: Map<string, Match>;
  /** How the drawing has changed as a whole. */
  warp: Warp;
}

/** With no record of the whole, a curve may have moved by this part of its length. More would reach its neighbours. */
const DRIFT = 0.02;

/**
 * The object that each of the `wanted` anchors now stands for; the others only show the whole. No object is given to
 * two, and a doubtful one is given to none.
 */
export function findAgain(anchors: Map<string, Anchor>, wanted: string[], drawing: Drawing): Findings {
  const findings: Findings = { matches: new Map(), warp: UNMOVED };
  if (wanted.length === 0) return findings;
  const { matches } = findings;
  const free = new Map([...drawing.curves, ...drawing.points].map((object) => [object.id, object]));
  const isDone = (): boolean => wanted.every((id) => matches.has(id));
  const claim = (by: Match['by'], find: (anchor: Anchor, id: string) => Drawn | undefined): void => {
    for (const id of by === 'geometry' ? wanted : anchors.keys()) {
      const anchor = anchors.get(id)!;
      const object = matches.has(id) ? undefined : find(anchor, id);
      if (!object || !free.delete(object.id)) continue;
      const [before, now] = [anchor.points.map(findings.warp.move), pointsOf(object)];
      // A curve that keeps its id may have been turned round by hand, so it is judged where it was.
      const reversed =
        by === 'id' ? apart(backwards(before), now) < 0.5 * apart(before, now) : runsBackwards(before, now);
      matches.set(id, { id: object.id, by, reversed: reversed ?? false });
    }
  };
  const isFree = ({ object }: { object: Drawn }): boolean => free.has(object.id);

  claim('id', (_, id) => free.get(id));
  if (!isDone()) claim('name', nameFinder([...free.values()]));
  if (isDone()) return findings;

  const landmarks = landmarksOf(anchors, drawing);
  const layers = new Set([...landmarks.values()].map(({ layer = '' }) => layer));
  const registration = register([...landmarks.values()], sceneOf(drawing, layers));
  if (registration === 'ambiguous') return findings;
  if (registration) {
    findings.warp = registration.warp;
    claim('geometry', (_, id) =>
      landmarks.has(id) ? registration.find(landmarks.get(id)!)?.copies.find(isFree)?.object : undefined,
    );
  }
  if (isDone()) return findings;

  const rest = new Candidates([...free.values()].map((object) => ({ object, points: pointsOf(object) })));
  // Objects that have not moved are claimed before any that may have.
  for (const drift of [0, DRIFT]) {
    claim('geometry', (anchor) => {
      if (drift > 0 && anchor.clearance) return undefined;
      const reach = Math.max(drawing.tolerance, drift * lengthThrough(anchor.points));
      const near = rest
        .near(anchor.points.map(findings.warp.move), reach)
        .map(({ candidate }) => candidate)
        .filter(isFree);
      const onLayer = near.filter(({ object }) => object.layer === anchor.layer);
      if (drift === 0) return (onLayer[0] ?? (near.length === 1 ? near[0] : undefined))?.object;
      return onLayer.length === 1 ? onLayer[0].object : undefined;
    });
  }
  return findings;
}

/** The anchors that show the whole. Version 0.1 recorded none, but where it named every object of its layers they do. */
function landmarksOf(anchors: Map<string, Anchor>, drawing: Drawing): Map<string, Landmark> {
  const entries = [...anchors];
  if (entries.some(([, { clearance }]) => clearance))
    return new Map(entries.filter((entry): entry is [string, Landmark] => !!entry[1].links && !!entry[1].clearance));
  const byLayer = groupBy(anchors.values(), ({ layer = '' }) => layer);
  const scene = sceneOf(drawing, new Set(byLayer.keys()));
  if (anchors.size < 3 || [...byLayer].some(([layer, own]) => own.length !== scene.onLayer(layer).items.length))
    return new Map();
  const whole = { box: boxOf([...anchors.values()]), tolerance: drawing.tolerance };
  const others = new Candidates([...anchors.values()]);
  return new Map(
    entries.map(([id, anchor]) => {
      const clearance = clearanceOf(anchor, others, whole);
      return [id, { ...anchor, clearance: [clearance, clearance] }];
    }),
  );
}

function nameFinder(objects: Drawn[]): (anchor: Anchor) => Drawn | undefined {
  const byName = groupBy(objects, ({ name }) => name);
  return ({ name, layer, points }) => {
    const named = (name ? (byName.get(name) ?? []) : []).filter((object) => 'curve' in object === points.length > 1);
    const likely = named.length > 1 ? named.filter((object) => object.layer === layer) : named;
    return likely.length === 1 ? likely[0] : undefined;
  };
}
