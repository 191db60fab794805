import type { File3dm, File3dmObject, GeometryBase, ObjectAttributes } from 'rhino3dm';
import { BattenError } from '../../src/messages/problems';
import { codeOf, itemsOf, type Rhino } from '../rhino';
import { VERSIONS } from '../versions';
import { hasForeignSegment, isWholeClass, withUnknownClass } from './foreign';
import { damaged, unreadable } from './identify';
import { walkRecords, type ObjectRecord, type Records } from './records';

export interface FileObject {
  /** The same at every reading, even where the library has to make one up. */
  id: string;
  /** The id that the object has in the open file. */
  guid: string;
  attributes: ObjectAttributes;
  geometry: GeometryBase | null;
}

export interface OpenFile {
  file: File3dm;
  objects: FileObject[];
  /** The objects of a plug-in's own class, which the library drops. */
  foreign: ObjectRecord[];
}

/** The unit system that the library falls back on. */
const MILLIMETRES = 2;

/** Opens a file whose records have been walked, and makes sure that the library has read all of them. */
export function openFile(rhino: Rhino, records: Records, name?: string): OpenFile {
  const { own } = rhino;
  const file = own(rhino.api.File3dm.fromByteArray(records.archive.bytes)) as File3dm | null;
  if (!file && records.version > VERSIONS.newest) {
    throw unreadable(name, `it is from Rhino ${records.version}. Use Save As there to write it for Rhino 8`);
  }
  if (!file) throw damaged(name, 'a checksum or a record is wrong');
  const system = codeOf(own(file.settings()).modelUnitSystem);
  if (system === MILLIMETRES && (records.units?.system ?? system) !== system)
    throw damaged(name, 'its settings are lost');
  if (own(file.layers()).count < records.layers) throw damaged(name, 'some of its layers are lost');
  if (own(file.instanceDefinitions()).count < records.blocks) throw damaged(name, 'some of its blocks are lost');

  const savedIds = new Set(records.objects.map(({ idStart }) => idStart));
  const objects = itemsOf(rhino, own(file.objects())).map((object: File3dmObject, index): FileObject => {
    const attributes = own(object.attributes());
    const guid = attributes.id;
    const id = savedIds.has(idStartOf(guid)) ? guid : numberedId(index);
    return { id, guid, attributes, geometry: own(object.geometry()) };
  });
  const { archive } = records;
  const lost = lostRecords(records, objects);
  // The library stops at a polycurve with a plug-in's segment, so it is made to pass over the whole polycurve.
  const blocking = lost.flatMap(({ body, isChecked }) => (isChecked && hasForeignSegment(archive, body!) ? body! : []));
  if (blocking.length > 0) return openFile(rhino, walkRecords(withUnknownClass(archive, blocking), name), name);
  const isForeign = ({ body, isFrameKind, isChecked }: ObjectRecord): boolean =>
    body !== undefined && !isChecked && (isFrameKind || isWholeClass(archive, body));
  if (!lost.every(isForeign)) {
    throw damaged(name, `only ${objects.length} of its ${records.objects.length} objects can be read`);
  }
  // Old files have curves under class ids that the library still knows.
  const dropped = new Set(lost);
  const old = records.objects.filter((record) => record.isFrameKind && !record.isChecked && !dropped.has(record));
  const broken = old.find(({ body }) => !isWholeClass(archive, body!));
  if (broken) throw damaged(name, `the record at byte ${broken.body!.at} is broken`);
  return { file, objects, foreign: lost };
}

/** The library traps where its 2 GB run out, and on some kinds of damage. */
export function explainTrap(error: unknown, name?: string): never {
  if (!(error instanceof WebAssembly.RuntimeError)) throw error;
  if (!/Aborted|memory/.test(error.message) || /out of bounds/.test(error.message)) {
    throw damaged(name, "Rhino's library fails on it");
  }
  throw new BattenError(
    'too-large',
    `${name ? `"${name}"` : 'The .3dm'} needs more than the 2 GB that Rhino's library can use. Export the frame's curves to a file of their own.`,
  );
}

const idStartOf = (guid: string): number => parseInt(guid.slice(0, 8), 16);

/** Rhino 1 saved no ids, and other programs leave them out or repeat them. */
const numberedId = (index: number): string => `00000000-0000-0000-0000-${String(index + 1).padStart(12, '0')}`;

function lostRecords(records: Records, objects: FileObject[]): ObjectRecord[] {
  if (objects.length >= records.objects.length) return [];
  const readIds = new Set(objects.map(({ guid }) => idStartOf(guid)));
  const lost = records.objects.filter(({ idStart }) => !readIds.has(idStart));
  // Where ids repeat, they cannot show which object is lost.
  return lost.length >= records.objects.length - objects.length ? lost : records.objects;
}
