import { describeKey, invalid, quote } from '../../messages/problems';
import type { Model } from '../../model/schema/model';
import { FREEDOMS } from '../../model/schema/values';
import { add, type Vec3 } from '../../nurbs/vector';
import type { Draft } from '../draft';
import type { Case, LoadCase, Member } from '../frame';
import { detachSide } from '../joints';
import { groupBy } from '../network/partition';
import { nodeAt, locate } from '../places';
import { resolveRoute } from '../route';
import { isInPlane, type Footing } from '../supports';
import { inPlane, warnOutOfPlane } from './in-plane';
import { resolveLineLoad } from './line-loads';
import { reachOf } from './reach';

type Load = Model['loadCases'][string][number];
type LoadOf<Type extends Load['type']> = Extract<Load, { type: Type }>;

const NOTHING: Vec3 = [0, 0, 0];

type Resolver<Given> = (draft: Draft, load: Given, key: string, into: LoadCase, footings: Footing[]) => void;

/** How each type of load is added to its case. */
const RESOLVERS: { [Type in Load['type']]: Resolver<LoadOf<Type>> } = {
  gravity(draft, { acceleration }, key, into) {
    for (const member of draft.frame.members) propertyOf(member, 'density', key);
    into.gravity = add(into.gravity, inPlane(draft, acceleration, 'force', key));
  },
  point(draft, load, key, { points }) {
    const force = inPlane(draft, load.force ?? NOTHING, 'force', key);
    const moment = inPlane(draft, load.moment ?? NOTHING, 'moment', key);
    for (const spot of locate(draft, load.at, `${key}.at`)) {
      if (spot.stop && spot.named) detachSide(draft, spot.stop);
      points.push({ node: nodeAt(draft, spot), force, moment });
    }
  },
  line: (draft, load, key, { lines }) => resolveLineLoad(draft, load, key).forEach((line) => lines.push(line)),
  temperature: (draft, load, key, { strains }) => strainsOf(draft, load, key).forEach((one) => strains.push(one)),
  settlement: (draft, load, key, { settlements }, footings) =>
    settlementsOf(draft, footings, load, key).forEach((one) => settlements.push(one)),
  // See `addMovingLoads`.
  moving: () => undefined,
};

export function emptyLoadCase(name: string): LoadCase {
  return { name, gravity: [0, 0, 0], points: [], lines: [], strains: [], settlements: [], moving: [] };
}

/** Resolves all but the moving loads, and asks for the cuts that they need. */
export function resolveLoadCases(draft: Draft, footings: Footing[]): LoadCase[] {
  return Object.entries(draft.model.loadCases).map(([name, loads]) => {
    const loadCase = emptyLoadCase(name);
    loads.forEach((load, index) =>
      RESOLVERS[load.type](draft, load as never, describeKey(['loadCases', name, index]), loadCase, footings),
    );
    return loadCase;
  });
}

function propertyOf({ material, label, id }: Member, property: 'density' | 'alpha', key: string): number {
  const value = material[property];
  if (value !== undefined) return value;
  const fault = `this load needs the "${property}" of the material ${quote(material.name)}, which ${quote(label)} is made of`;
  throw invalid(key, `${fault}. Give it in ${describeKey(['materials', material.name])}.`, { members: [id] });
}

function strainsOf(draft: Draft, { select, change }: LoadOf<'temperature'>, key: string): LoadCase['strains'] {
  return reachOf(draft, select, `${key}.select`).flatMap(({ members: all, from, to }) => {
    const byAlpha = groupBy(all, (member) => propertyOf(draft.frame.members[member], 'alpha', key));
    return [...byAlpha].map(([alpha, members]) => ({ members, from, to, strain: alpha * change }));
  });
}

function settlementsOf(
  draft: Draft,
  footings: Footing[],
  { support: name, move }: LoadOf<'settlement'>,
  key: string,
): LoadCase['settlements'] {
  const moves = new Map<number, number[]>();
  draft.model.supports.forEach(({ name: own, fix, springs }, index) => {
    if (own !== name) return;
    const { axes, supports } = footings[index];
    FREEDOMS.forEach((freedom, row) => {
      const amount = (move[freedom] ?? 0) * (row < 3 ? 1 : Math.PI / 180);
      if (amount === 0) return;
      if (!isInPlane(draft.frame, axes, row)) return warnOutOfPlane(draft, key);
      if (!fix?.includes(freedom) && !springs?.[freedom]) {
        const fault = `the support ${quote(name)} leaves ${freedom} free, so it cannot move it. Add "${freedom}" to its "fix".`;
        throw invalid(`${key}.move.${freedom}`, fault);
      }
      for (const support of new Set(supports.map((owners) => owners[row]))) {
        const total = moves.get(support) ?? FREEDOMS.map(() => 0);
        const first = row < 3 ? 0 : 3;
        const axis = axes[row - first];
        const already = axis.reduce((sum, part, c) => sum + part * total[first + c], 0);
        axis.forEach((part, c) => (total[first + c] += (amount - already) * part));
        moves.set(support, total);
      }
    });
  });
  return [...moves].map(([support, total]) => ({ support, move: total }));
}

/** Routes are traced on patches, so these come last. */
export function addMovingLoads(draft: Draft): void {
  for (const { name, moving } of draft.frame.loadCases) {
    draft.model.loadCases[name].forEach((load, index) => {
      if (load.type !== 'moving') return;
      const key = describeKey(['loadCases', name, index]);
      const route = resolveRoute(draft.frame, load.along, `${key}.along`);
      moving.push({ route, force: inPlane(draft, load.force, 'force', key), speed: load.speed });
    });
  }
}

/** Every load case and then every combination, as factors on the load cases. */
export function listCases({ loadCases, combinations }: Model): Case[] {
  const names = Object.keys(loadCases);
  const alone = names.map((name) => ({
    name,
    combination: false,
    factors: names.map((other) => Number(other === name)),
  }));
  const combined = Object.entries(combinations).map(([name, given]) => {
    const factors = new Map(Object.entries(given));
    return { name, combination: true, factors: names.map((other) => factors.get(other) ?? 0) };
  });
  return [...alone, ...combined];
}
