import { startsOf } from '../../fem/block';
import { STRAIN, type SectionLaw } from '../../sections/law';
import type { Frame, Patch } from '../../structure/frame';
import type { Basis } from './basis';
import { kindOf, Rod, type RodKind } from './rod';
import { kindOfPatch } from './short-patches';

/** A rod on every patch. */
export interface Rods {
  rods: Rod[];
  /** Where each patch's unknowns, rigid motion included, start in a vector that has those of all patches. */
  offsets: Int32Array;
  /** How many of them are inner unknowns. */
  inner: number;
}

interface Known {
  rod: Rod;
  next?: Known;
}

/** Rods by the hash of their patch: those of this run, and those of the run before. */
export interface RodMemory {
  current: Map<number, Known>;
  previous: Map<number, Known>;
}

export const createRodMemory = (): RodMemory => ({ current: new Map(), previous: new Map() });

/** Forgets the rods that the last run did not use. */
export function ageRods(memory: RodMemory): void {
  if (memory.current.size > 0) [memory.previous, memory.current] = [memory.current, new Map()];
}

/** Equal patches are computed once, in one model or from one edit to the next. */
export function rodsFor(frame: Frame, bases: Basis[], memory: RodMemory): Rods {
  const kinds = kindsOf(frame);
  const rods = frame.patches.map((patch, p) =>
    recall(memory, patch, kindOfPatch(frame, patch, kinds[patch.member]), bases[p]),
  );
  const offsets = startsOf(rods.length, (p) => rods[p].layout.size + 6);
  return { rods, offsets, inner: offsets[rods.length] - 12 * rods.length };
}

/** One for each member, and the same one for members that are alike. */
function kindsOf({ members, planeNormal }: Frame): RodKind[] {
  const known = { bernoulli: new Map<SectionLaw, RodKind>(), timoshenko: new Map<SectionLaw, RodKind>() };
  return members.map((member) => {
    const byLaw = known[member.theory];
    if (!byLaw.has(member.law)) byLaw.set(member.law, kindOf(member, planeNormal));
    return byLaw.get(member.law)!;
  });
}

function recall({ current, previous }: RodMemory, patch: Patch, kind: RodKind, basis: Basis): Rod {
  const hash = hashOf(patch, kind, basis);
  const next = current.get(hash);
  let rod = find(next, patch, kind, basis);
  if (rod) return rod;
  rod = find(previous.get(hash), patch, kind, basis) ?? new Rod(patch, kind, basis);
  current.set(hash, { rod, next });
  return rod;
}

function hashOf({ points, length, guide }: Patch, kind: RodKind, basis: Basis): number {
  let hash = basis.size;
  for (let i = 4; i < points.length; i++) {
    const value = i % 4 === 3 ? points[i] : (points[i] - points[i % 4]) / length;
    hash = (Math.imul(hash, 31) + Math.round(value * 1e8)) | 0;
  }
  const rest = Math.log(length) + Math.log(kind.roots[STRAIN.bendY]) / 3 + guide.start[0] + guide.start[1] / 2;
  return (Math.imul(hash, 31) + Math.round((rest + guide.twistStart + guide.twistEnd / 2) * 1e7)) & 0x3fffffff;
}

const ROUND_OFF = 1e-13;
const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= ROUND_OFF;

function find(first: Known | undefined, patch: Patch, kind: RodKind, basis: Basis): Rod | undefined {
  for (let known = first; known; known = known.next) {
    const { rod } = known;
    if (rod.basis === basis && sameKind(rod.kind, kind) && sameShape(rod.patch, patch)) return rod;
  }
  return undefined;
}

function sameKind(a: RodKind, b: RodKind): boolean {
  if (a.theory !== b.theory || a.principalAngle !== b.principalAngle || a.planeNormal !== b.planeNormal) return false;
  for (let k = 0; k < 6; k++) if (a.roots[k] !== b.roots[k]) return false;
  return true;
}

function sameShape({ points: a, guide: g, length }: Patch, { points: b, guide: h }: Patch): boolean {
  if (a.length !== b.length || g.axis !== h.axis) return false;
  if (!isNear(g.twistStart, h.twistStart) || !isNear(g.twistEnd, h.twistEnd)) return false;
  for (let c = 0; c < 3; c++) if (!isNear(g.start[c], h.start[c]) || !isNear(g.end[c], h.end[c])) return false;
  for (let i = 3; i < a.length; i++) {
    const c = i % 4;
    if (!(c === 3 ? isNear(a[i], b[i]) : isNear((a[i] - a[c]) / length, (b[i] - b[c]) / length))) return false;
  }
  return true;
}
