import type { Warning } from '../../src/messages/warning';
import type { DrawnObject } from '../../src/model/drawing';
import { findName } from '../../src/model/names';
import { parseQuantity } from '../../src/model/quantity';
import type { ModelInput } from '../../src/model/schema/model';
import { nameGiver } from '../names';
import { turned } from '../reading/turn';
import { tiltedWeightWarnings, turnLocalLoad, turnMoment, turnSupport } from './directions';
import { blame, type Assignment } from './keys';
import {
  isNo,
  isYes,
  readAmount,
  readJoint,
  readLoadAxes,
  readSupport,
  readVector,
  refuse,
  type Joint,
  type Support,
} from './values';

type Load = NonNullable<ModelInput['loadCases']>[string][number];
type Mass = NonNullable<ModelInput['masses']>[number];

/** What user text puts on the members, as opposed to what it says they are. */
export interface Attachments {
  supports: Support[];
  joints: Joint[];
  masses: Mass[];
  loadCases: Map<string, Load[]>;
  probes: Map<string, Support['at']>;
  warnings: Warning[];
}

/** An object with the lines that apply to it, its layers' included. */
export interface Carrier {
  object: DrawnObject;
  isPoint: boolean;
  lines: Assignment[];
  /** The section axis that its `orient` gives. */
  oriented: 'y' | 'z';
}

type Finding = Attachments & Record<'supportName' | 'probeName', (wanted: string) => string>;

/** Objects with the same line share one entry of the model. */
export function readAttachments(carriers: Carrier[]): Attachments {
  const found: Finding = {
    supports: [],
    joints: [],
    masses: [],
    loadCases: new Map(),
    probes: new Map(),
    warnings: [],
    supportName: nameGiver(),
    probeName: nameGiver(),
  };
  const shared = new Map<string, string[]>();
  for (const carrier of carriers) {
    const { object, isPoint } = carrier;
    for (const line of carrier.lines) {
      const isAlone = line.key === 'probe' || (line.key === 'support' && object.name);
      const placing = line.turn && [line.turn, carrier.oriented];
      const likeness = JSON.stringify([isPoint, line.key, line.loadCase, line.value, placing, isAlone && object.id]);
      if (shared.get(likeness)?.push(object.id)) continue;
      const ids = [object.id];
      shared.set(likeness, ids);
      blame(line, () => attach(found, line, carrier, { id: ids }));
    }
  }
  return found;
}

function attach(found: Finding, line: Assignment, carrier: Carrier, at: { id: string[] }): void {
  const { key, value, loadCase, turn } = line;
  const { object, isPoint } = carrier;
  if (key === 'joint') {
    const { type, axis } = readJoint(value);
    found.joints.push({ at, type, ...(axis && { axis: turned(axis, turn) }) });
  } else if (isNo(value)) return;
  else if (key === 'support') {
    const support = readSupport(value);
    if (support)
      found.supports.push({
        ...(object.name && { name: found.supportName(object.name) }),
        at,
        ...turnSupport(support, turn),
      });
  } else if (key === 'probe') {
    found.probes.set(found.probeName(isYes(value) ? object.name || 'probe' : value), at);
  } else if (key === 'mass') {
    const mass = readAmount(value, isPoint ? 'mass' : 'massPerLength');
    if (mass > 0) found.masses.push(isPoint ? { type: 'point', at, mass } : { type: 'line', select: at, mass });
  } else if (loadCase !== undefined) {
    const name = findName(loadCase, found.loadCases.keys()) ?? loadCase;
    const load = readLoad(line, carrier, at, found.warnings);
    if (!found.loadCases.get(name)?.push(load)) found.loadCases.set(name, [load]);
  }
}

function readLoad(line: Assignment, { isPoint, oriented }: Carrier, at: { id: string[] }, warnings: Warning[]): Load {
  const { key, value } = line;
  if (key === 'temperature') return { type: 'temperature', select: at, change: parseQuantity(value, 'temperature') };
  const { components, words } = readLoadAxes(value);
  const axes = words.at(-1);
  if (isPoint && axes && axes !== 'global') throw refuse(`only a load on a curve can be ${axes}.`);
  if (words.length > 1 && words.includes('local')) throw refuse(`a load cannot be both ${words.join(' and ')}.`);
  const turn = words.includes('global') ? undefined : line.turn;
  if (key === 'moment') {
    return { type: 'point', at, moment: turnMoment(readVector(components, 'moment', '0, 5, 0 kNm'), turn) };
  }
  const given = isPoint
    ? readVector(components, 'force', '0, 0, -10 kN')
    : readVector(components, 'forcePerLength', '0, 0, -5 kN/m');
  if (axes === 'local') return { type: 'line', select: at, force: turnLocalLoad(given, oriented, turn), axes };
  warnings.push(...tiltedWeightWarnings({ ...line, turn }, given));
  const force = turned(given, turn);
  return isPoint ? { type: 'point', at, force } : { type: 'line', select: at, force, ...(axes && { axes }) };
}
