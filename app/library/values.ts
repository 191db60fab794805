import { describeNames, invalid, quote } from '../../src/messages/problems';
import { didYouMean, findName } from '../../src/model/names';
import type { Solution } from '../../src/results/solution';
import { probeOf } from '../../src/results/state';
import type { Frame, Member } from '../../src/structure/frame';
import { groupBy } from '../../src/structure/network/partition';
import { stationAt } from '../../src/structure/station';
import type { Values } from './types';

/** For each frame: its members' indices by name, and else by id or label. */
const directories = new WeakMap<Frame, Map<string, number[]>>();

export function valuesAt({ frame, shapes }: Solution, shape: string, place: { member: string; s: number }): Values {
  const { field } = lookUp(new Map(shapes.map((each) => [each.name, each])), shape, 'shape');
  const { s } = place;
  if (!(s >= 0 && s <= 1)) throw invalid('s', `is a fraction of the member's length, from 0 to 1, not ${s}.`);
  const runs = lookUp(directoryOf(frame), place.member, 'member');
  const ids = [...new Set(runs.map((member) => frame.members[member].id))];
  if (ids.length > 1)
    throw invalid('member', `several are called ${quote(place.member)}. Give an id: ${describeNames(ids)}.`);

  const member = runs.find((run) => fractionOn(frame.members[run], s) >= 0 && fractionOn(frame.members[run], s) <= 1);
  if (member === undefined)
    throw invalid('s', `there ${quote(place.member)} overlaps another member. Ask for that one.`);
  return probeOf(frame, field, stationAt(frame, member, fractionOn(frame.members[member], s)));
}

/** `s` is a fraction of the curve as drawn, of which an overlapped member is only a part. */
function fractionOn({ drawn: [from, to] = [0, 1] }: Member, s: number): number {
  return (s - from) / (to - from);
}

function lookUp<Value>(values: Map<string, Value>, name: string, key: string): Value {
  const found = values.has(name) ? name : findName(name, values.keys());
  if (found === undefined) throw invalid(key, `there is no ${key} ${quote(name)}.${didYouMean(name, values.keys())}`);
  return values.get(found)!;
}

function directoryOf(frame: Frame): Map<string, number[]> {
  const { members } = frame;
  if (!directories.has(frame)) {
    const byId = groupBy(members.keys(), (member) => members[member].id);
    const byName = groupBy(members.keys(), (member) => members[byId.get(members[member].id)![0]].name);
    const byLabel = groupBy(members.keys(), (member) => members[byId.get(members[member].id)![0]].label);
    directories.set(frame, new Map([...byLabel, ...byId, ...byName]));
  }
  return directories.get(frame)!;
}
