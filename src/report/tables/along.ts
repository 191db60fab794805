import { checkedCases } from '../../design/checks/cases';
import { envelopeAt } from '../../design/checks/envelope';
import { distance, vectorAt } from '../../nurbs/vector';
import { FORCES } from '../../results/figures/values';
import { staticFindings } from '../../results/findings';
import type { Shape, Solution } from '../../results/solution';
import {
  column,
  columnsOf,
  components,
  FORCE_COLUMNS,
  labelColumn,
  UNITS,
  type Row,
  type Table,
} from '../../results/tables/table';
import { normalStress } from '../../sections/stress';
import type { Frame, Station } from '../../structure/frame';
import { groupBy } from '../../structure/network/partition';
import { POINT, samplePatch } from '../../structure/patch-point';
import { stationAt } from '../../structure/station';

interface Place extends Station {
  member: number;
  s: number;
}

const PLACE_COLUMNS = [labelColumn('Member'), column('s'), column('Distance', UNITS.length)];
/** With more members than this, they are listed at their quarter points instead of their tenth points. */
const MANY_MEMBERS = 2000;

/** Section forces, displacements and normal stress along every member. */
export function forceTable(frame: Frame, shapes: readonly Shape[]): Table {
  const [names, places] = [distinctNames(frame), placesOf(frame)];
  const [forces, motion] = [new Float64Array(6), new Float64Array(6)];
  const rows = shapes.flatMap(({ name, field }) =>
    places.map(({ member, s, patch, xi }): Row => {
      const { label, length, section } = frame.members[member];
      field.forces(patch, xi, forces);
      field.motion(patch, xi, motion);
      const stress = normalStress(section, forces);
      const cells = [name, label, s, s * length, ...forces, stress, ...motion.subarray(0, 3)];
      return { cells, member, name: names[member] };
    }),
  );
  const columns = columnsOf(
    'Case',
    ...PLACE_COLUMNS,
    ...FORCE_COLUMNS,
    column('Normal stress', UNITS.stress),
    ...components('u', UNITS.displacement),
  );
  return { name: 'forces', title: 'Section forces', columns, rows };
}

/** The least and greatest of each section force along every member, each with the case that governs there. */
export function envelopeTable(solution: Solution): Table {
  const { model, frame } = solution;
  const [fields, cases] = [staticFindings(solution)?.fields, checkedCases(model, frame, 'strengthCases')];
  const names = distinctNames(frame);
  const rows = (fields && cases.length > 0 ? placesOf(frame) : []).map((place): Row => {
    const { member, s } = place;
    const ranges = envelopeAt(frame, fields!, cases, place);
    const extremes = FORCES.map((force) => ranges[force]).flatMap((r) => [r.min, r.minCase, r.max, r.maxCase]);
    const { label, length } = frame.members[member];
    return { cells: [label, s, s * length, ...extremes], member, name: names[member] };
  });
  const extremes = FORCE_COLUMNS.flatMap(({ label, ...unit }) =>
    ['min', 'max'].flatMap((end) => [column(`${label} ${end}`, unit), column(`${label} ${end} case`)]),
  );
  return { name: 'envelope', title: 'Envelope of section forces', columns: [...PLACE_COLUMNS, ...extremes], rows };
}

/** Each member's name, with its id where other members have that name too. */
function distinctNames({ members }: Frame): string[] {
  const byName = groupBy(members, ({ name }) => name);
  return members.map(({ name, id }) => (byName.get(name)!.length === 1 ? name : `${name} (${id})`));
}

/** Even divisions of each member, and both sides of every place where a force may jump. */
function placesOf(frame: Frame): Place[] {
  const divisions = frame.members.length > MANY_MEMBERS ? 4 : 10;
  const mayJump = jumpsOf(frame);
  return frame.members.flatMap(({ firstPatch, patchCount }, member) => {
    const lastPatch = firstPatch + patchCount - 1;
    const cuts: Place[] = [{ member, s: 0, patch: firstPatch, xi: 0 }];
    for (let patch = firstPatch; patch <= lastPatch; patch++) {
      if (patch < lastPatch && !mayJump(patch)) continue;
      const s = frame.patches[patch].to;
      cuts.push({ member, s, patch, xi: 1 });
      if (patch < lastPatch) cuts.push({ member, s, patch: patch + 1, xi: 0 });
    }
    const even = Array.from({ length: divisions - 1 }, (_, k) => (k + 1) / divisions)
      .filter((s) => cuts.every((cut) => Math.abs(cut.s - s) > 1e-6))
      .map((s) => ({ member, s, ...stationAt(frame, member, s) }));
    return [...cuts, ...even].sort((a, b) => a.s - b.s);
  });
}

/** Whether forces may differ between the end of a patch and the start of the next: at a joint, support, load or kink. */
function jumpsOf(frame: Frame): (patch: number) => boolean {
  const { patches, vertexOf } = frame;
  const joined = new Set(frame.joints.flatMap(({ sides }) => sides.map(({ patchBefore }) => patchBefore)));
  const loaded = new Set([
    ...frame.supports.flatMap(({ vertices }) => vertices),
    ...[...frame.loadCases.flatMap(({ points }) => points), ...frame.pointMasses].map(({ node }) => vertexOf[node]),
  ]);
  const [before, after] = [new Float64Array(POINT.size), new Float64Array(POINT.size)];
  return (patch) => {
    if (joined.has(patch) || loaded.has(vertexOf[patches[patch].endNode])) return true;
    samplePatch(patches[patch], 1, before);
    samplePatch(patches[patch + 1], 0, after);
    return [POINT.y, POINT.z].some((axis) => distance(vectorAt(before, axis), vectorAt(after, axis)) > 1e-4);
  };
}
