import { describeNames } from '../../messages/problems';
import type { Warning } from '../../messages/warning';
import { RHINO_ID, type Drawing } from '../../model/drawing';
import { parseFrameModel } from '../../model/parse';
import { anchor as anchorSchema } from '../../model/schema/curves';
import type { ModelInput } from '../../model/schema/model';
import { selector } from '../../model/schema/values';
import { createMatcher } from '../select';
import { matchWhole, partsOf } from './blocks';
import { findAgain, type Match } from './match';
import { plainRecorder, recordAnchors, roundedForAnchor, type Anchor } from './record';
import { idsIn, moveReferences, type Moves } from './references';
import { pointsOf, spreadOf, type Drawn } from './samples';
import { UNMOVED, type Warp } from './warp';

/** How many of its curves are recorded for a block instance. */
const PARTS = 8;

export interface Placement {
  /** The model to edit and save. It keeps what can no longer be placed. */
  own: ModelInput;
  /** The model to run, without that. */
  input: ModelInput;
  warnings: Warning[];
}

/**
 * Records what each object that the model names by id looks like, and how it lies in the whole, so that it can be found
 * again under a new id. An object that is not in the drawing keeps its anchor, which `warp` takes along with the rest.
 */
export function withAnchors(input: ModelInput, drawing: Drawing | undefined, warp: Warp = UNMOVED): ModelInput {
  if (!drawing) return input;
  const objects = [...drawing.curves, ...drawing.points];
  const byId = new Map(objects.map((object) => [object.id, object]));
  const { anchors: given, ...rest } = withIdsAsDrawn(input, objects);
  const ids = idsIn(rest);
  const parts = partsOf(ids, objects, ({ id }) => id);
  const someOf = (all: Drawn[]): Drawn[] =>
    spreadOf(
      all.map((object) => ({ object, points: pointsOf(object) })),
      PARTS,
    ).map(({ object }) => object);
  const named = [...ids].flatMap((id) => byId.get(id) ?? someOf(parts.get(id) ?? []));
  const before = anchorsOf(given);
  const absent = new Set([...ids].filter((id) => !byId.has(id) && !parts.has(id)));
  const lost = [...anchorsFor(absent, before).values()].flat();

  let entries: [string, Anchor][];
  if (lost.length > named.length) {
    // Most of the frame is away, as between deleting one bake and making the next. The record of the whole must last.
    const plain = plainRecorder(drawing);
    entries = [
      ...before,
      ...named.filter(({ id }) => !before.has(id)).map((object): [string, Anchor] => [object.id, plain(object)]),
    ];
  } else {
    // Without its links an anchor no longer counts as part of the whole, and is only sought where it lies.
    const kept = lost.map((id): [string, Anchor] => {
      const anchor = before.get(id)!;
      delete anchor.links;
      return [id, { ...anchor, points: roundedForAnchor(anchor.points.map(warp.move)) }];
    });
    entries = [...(named.length > 0 ? recordAnchors(named, drawing, layersOf(rest, named, drawing)) : []), ...kept];
  }
  return entries.length > 0 ? { ...rest, anchors: Object.fromEntries(entries) } : rest;
}

/** The layers of the structure and of the objects that are named. The model need not have been checked. */
function layersOf({ members }: ModelInput, named: Drawn[], { curves }: Drawing): Set<string> {
  const matcher = createMatcher(curves);
  const selectors = Array.isArray(members)
    ? members.flatMap((rule) => selector.safeParse(rule?.select).data ?? [])
    : [];
  const structure = selectors.flatMap((select) => matcher.match(select)).map((index) => curves[index]);
  return new Set([...named, ...structure].map(({ layer }) => layer));
}

/** Some programs print ids in capitals. They select all the same, but an object has only one anchor. */
function withIdsAsDrawn(input: ModelInput, objects: Drawn[]): ModelInput {
  const matcher = createMatcher(objects);
  const capitals = [...idsIn(input)].filter((id) => RHINO_ID.test(id) && id !== id.toLowerCase());
  const respelt = capitals.filter((id) => objects[matcher.find('id', id)[0]]?.id.startsWith(id.toLowerCase()));
  return moveReferences(input, new Map(respelt.map((id) => [id, { id: id.toLowerCase(), reversed: false }])));
}

/** Follows the designer's edits: finds each anchored object by id, or else by name, or else by how it connects and lies. */
export function placeModel(saved: ModelInput, drawing: Drawing): Placement {
  const { anchors: given, ...rest } = saved;
  const anchors = anchorsOf(given);
  const wanted = anchorsFor(anchors.size > 0 ? idsIn(rest) : new Set(), anchors);
  const findings = findAgain(anchors, [...wanted.values()].flat(), drawing);
  const stillThere = partsOf(new Set(wanted.keys()), [...drawing.curves, ...drawing.points], ({ id }) => id);
  const matches = new Map<string, Match>();
  for (const [id, own] of wanted) {
    const match = own[0] === id ? findings.matches.get(id) : matchWhole(id, own, findings.matches);
    // An instance that keeps its id is the same one, whatever has become of its block.
    if (stillThere.has(id) && match?.id !== id) matches.set(id, { id, by: 'id', reversed: false });
    else if (match) matches.set(id, match);
  }
  const found: Moves = new Map([...matches].filter(([, { by, reversed }]) => by !== 'id' || reversed));
  const lost = [...wanted.keys()].filter((id) => !matches.has(id));
  if (found.size + lost.length === 0) return { own: saved, input: saved, warnings: [] };

  // Only a sound model can be rewritten; for any other this names the fault.
  parseFrameModel(saved);
  const own = found.size > 0 ? withAnchors(moveReferences(saved, found), drawing, findings.warp) : saved;
  const input = moveReferences(own, new Map(lost.map((id) => [id, undefined])));
  return { own, input, warnings: describeEdits((id) => anchors.get(wanted.get(id)![0])!, matches, lost) };
}

/** Those that are sound. The model need not have been checked. */
function anchorsOf(given: ModelInput['anchors']): Map<string, Anchor> {
  if (!given || typeof given !== 'object') return new Map();
  return new Map(
    Object.entries(given).flatMap(([id, value]) => {
      const anchor = anchorSchema.safeParse(value).data;
      return anchor?.points.length ? [[id, anchor] as const] : [];
    }),
  );
}

/** The anchors that stand for each id that has any: its own, or those of its parts. */
function anchorsFor(ids: Set<string>, anchors: Map<string, Anchor>): Map<string, string[]> {
  const parts = partsOf(ids, anchors.keys(), String);
  return new Map(
    [...ids].flatMap((id) => (anchors.has(id) ? [[id, [id]]] : parts.has(id) ? [[id, parts.get(id)!]] : [])),
  );
}

function describeEdits(anchorOf: (id: string) => Anchor, matches: Map<string, Match>, lost: string[]): Warning[] {
  const names = (ids: string[]): string => describeNames(ids.map((id) => anchorOf(id).name ?? id));
  const warn = (code: string, applies: (match: Match) => boolean, message: (names: string) => string): Warning[] => {
    const chosen = [...matches].filter(([, match]) => applies(match));
    if (chosen.length === 0) return [];
    return [{ code, message: message(names(chosen.map(([id]) => id))), members: chosen.map(([, { id }]) => id) }];
  };
  const unplaced = (): Warning => ({
    code: 'unplaced',
    message: `Nothing in the file matches ${names(lost)} any more. The rules, supports, loads and probes there are left out of this run, and kept in the model: assign them again or delete them.`,
    key: 'anchors',
    at: anchorOf(lost[0]).points[0],
  });
  return [
    ...(lost.length > 0 ? [unplaced()] : []),
    ...(['name', 'geometry'] as const).flatMap((way) =>
      warn(
        'found-again',
        ({ by }) => by === way,
        (names) => `Found again by ${way}, under new ids: ${names}. Save the model to keep the new ids.`,
      ),
    ),
    ...warn(
      'reversed',
      ({ reversed }) => reversed,
      (names) =>
        `These curves now run the other way: ${names}. What was assigned by id stays where it was; check loads in local axes, and rules by layer or name that tell start from end.`,
    ),
  ];
}
