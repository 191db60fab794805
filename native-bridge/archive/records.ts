import { checkLimit } from '../../src/messages/limits';
import { checkClass, checkCrc, checkUserData, checkUserTable, leadingId } from './checksums';
import { childrenOf, chunkAt, CODE, Flaw, hasCrc, type Archive, type Chunk } from './chunks';
import { isFrameClass } from './foreign';
import { archiveVersion, cutShort, damaged, HEADER_SIZE, withoutPrefix } from './identify';

/** What a walk through a file's records finds, to hold against what Rhino's library reads from it. */
export interface Records {
  archive: Archive;
  /** The Rhino that wrote it: 1 to 8. */
  version: number;
  /** One for each object and light; none are listed for Rhino 1, whose files have no tables. */
  objects: ObjectRecord[];
  layers: number;
  blocks: number;
  /** The library falls back on millimetres where it fails to read these, and gives no size for a custom unit. */
  units?: { system: number; tolerance: number; metres?: number };
}

export interface ObjectRecord {
  /** The first eight digits of its id, as a number. */
  idStart: number;
  /** The chunk with its geometry. Lights have none. */
  body?: Chunk;
  /** Whether it is a curve, a point or a block instance. */
  isFrameKind?: boolean;
  /** Whether its geometry has been checked. A plug-in's cannot be, as it nests chunks as it pleases. */
  isChecked?: boolean;
  layerIndex?: number;
}

/** The bits of the types point, curve and block instance. */
const READ_TYPES = 1 | 4 | 4096;
const OBJECT_PARTS: number[] = [CODE.objectAttributes, CODE.attributesUserData, CODE.objectHistory, CODE.objectEnd];

/** Materials, properties, settings, groups, fonts, annotation styles, hatch patterns and line types. */
const PLAIN_TABLES = [0x10, 0x14, 0x15, 0x18, 0x19, 0x20, 0x22, 0x23].map((number) => 0x10000000 + number);
/** The settings that nest chunks of other kinds: lists of planes and views, and plug-ins' render settings. */
const LISTS = [0x20008035, 0x20008036, 0x20008037];
const RENDER_USER_DATA = 0x20008136;

/** Walks a file's structure, and refuses it with the likely cause where that is not whole. */
export function walkRecords(file: Uint8Array, name?: string): Records {
  checkLimit('fileBytes', file.length);
  const bytes = withoutPrefix(file);
  const number = archiveVersion(bytes, name);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const archive: Archive = { bytes, view, headerSize: number < 50 ? 8 : 12 };
  const version = number < 50 ? number : number / 10;
  if (version === 1) {
    if (!hasEndMark(archive) && !endsAtChunk(archive)) throw cutShort(name);
    return { archive, version, objects: [], layers: 0, blocks: 0 };
  }
  try {
    const tables = topChunks(archive);
    if (version >= 6) checkOtherTables(archive, tables);
    return { archive, version, ...readTables(archive, tables, version) };
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    throw hasEndMark(archive) ? damaged(name, `the record at byte ${error.at} is broken`) : cutShort(name);
  }
}

function topChunks(archive: Archive): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = HEADER_SIZE; ;) {
    const chunk = chunkAt(archive, at, archive.bytes.length);
    if (!chunk || chunk.code === 0) throw new Flaw(at);
    if (chunk.code === CODE.endOfFile) return chunks;
    chunks.push(chunk);
    at = chunk.end;
  }
}

/** Rhino 1 wrote no tables and often no end mark, so a cut shows only as a last chunk that is not whole. */
function endsAtChunk(archive: Archive): boolean {
  const size = archive.bytes.length;
  for (let at = HEADER_SIZE; ;) {
    const chunk = chunkAt(archive, at, size);
    if (!chunk) return false;
    // Some points were written with a length of 0, and their coordinates after it.
    at = chunk.code === CODE.rhino1Point && chunk.end === chunk.start ? chunk.end + 24 : chunk.end;
    if (at === size || chunk.code === CODE.endOfFile) return true;
  }
}

function hasEndMark({ view, headerSize }: Archive): boolean {
  const at = view.byteLength - (2 * headerSize - 4);
  return at >= HEADER_SIZE && view.getUint32(at, true) === CODE.endOfFile;
}

function readTables(archive: Archive, [, ...tables]: Chunk[], version: number): Omit<Records, 'archive' | 'version'> {
  const find = (code: number): Chunk | undefined => tables.find((table) => table.code === code);
  const isTable = ({ code }: Chunk): boolean => code >= CODE.firstTable && code <= CODE.lastTable;
  // Only plug-ins' tables come more than once, except in Rhino 3, which misplaced its hatch patterns.
  const mayRepeat = ({ code }: Chunk): boolean => code === CODE.userTable || (version < 4 && code === CODE.hatchTable);
  const stray = tables.find((table) => !isTable(table) || (!mayRepeat(table) && find(table.code) !== table));
  const [settings, objectTable] = [find(CODE.settingsTable), find(CODE.objectTable)];
  if (stray || !settings || !objectTable) throw new Flaw(stray?.at ?? HEADER_SIZE);

  const layers = recordsOf(archive, find(CODE.layerTable), CODE.layerRecord);
  // Rhino 2 had no blocks, and the library passes over any that a later Rhino left in such a file.
  const blocks = version > 2 ? recordsOf(archive, find(CODE.blockTable), CODE.blockRecord) : [];
  for (const record of [...layers, ...blocks]) checkCrc(archive, record);
  for (const table of tables) if (table.code === CODE.userTable) checkUserTable(archive, table);
  const objects = [
    ...recordsOf(archive, find(CODE.lightTable), CODE.lightRecord).map((record) => readLight(archive, record)),
    ...recordsOf(archive, objectTable, CODE.objectRecord).map((record) => readObject(archive, record)),
  ];
  return { objects, layers: layers.length, blocks: blocks.length, units: readUnits(archive, settings) };
}

function recordsOf(archive: Archive, table: Chunk | undefined, code: number): Chunk[] {
  if (!table) return [];
  const records = childrenOf(archive, table);
  if (records.pop()?.code !== CODE.endOfTable) throw new Flaw(table.at);
  const stray = records.find((record) => record.code !== code);
  if (stray) throw new Flaw(stray.at);
  return records;
}

function readLight(archive: Archive, record: Chunk): ObjectRecord {
  const attributes = childrenOf(archive, record).find(({ code }) => code === CODE.lightAttributes);
  return { idStart: attributes ? leadingId(archive, attributes, 1) : 0 };
}

function readObject(archive: Archive, record: Chunk): ObjectRecord {
  const parts = childrenOf(archive, record);
  const [type, body, attributes] = parts;
  const isInOrder = type?.code === CODE.objectType && body?.code === CODE.class && attributes !== undefined;
  if (!isInOrder || !parts.slice(2).every(({ code }) => OBJECT_PARTS.includes(code))) throw new Flaw(record.at);
  const isFrameKind = (archive.view.getUint32(type.at + 4, true) & READ_TYPES) !== 0;
  checkClass(archive, body, false);
  const isChecked = isFrameKind && isFrameClass(archive, body);
  if (isChecked) checkClass(archive, body, true);
  const geometry = { body, isFrameKind, isChecked };
  if (attributes.code !== CODE.objectAttributes) return { idStart: 0, ...geometry };
  checkCrc(archive, attributes);
  const userData = parts.find(({ code }) => code === CODE.attributesUserData);
  if (userData) checkUserData(archive, childrenOf(archive, userData));
  // The attributes start with a byte that gives their version, the object's id and the index of its layer.
  const layerAt = attributes.start + 17;
  const layerIndex = layerAt + 4 <= attributes.end ? archive.view.getInt32(layerAt, true) : undefined;
  return { idStart: leadingId(archive, attributes, 1), layerIndex, ...geometry };
}

/** The record holds a version, the unit system, three tolerances, two display settings and then the unit's size. */
function readUnits(archive: Archive, settings: Chunk): Records['units'] {
  const record = childrenOf(archive, settings).find(({ code }) => code === CODE.units);
  if (!record || record.end - record.start < 20) throw new Flaw(settings.at);
  checkCrc(archive, record);
  const [{ view }, { start, end }] = [archive, record];
  return {
    system: view.getUint32(start + 4, true),
    tolerance: view.getFloat64(start + 8, true),
    metres: end - start >= 52 ? view.getFloat64(start + 40, true) : undefined,
  };
}

/** Batten reads none of these, but damage in one can cost the library seconds and gigabytes before it gives up. */
function checkOtherTables(archive: Archive, tables: Chunk[]): void {
  for (const table of tables.filter(({ code }) => PLAIN_TABLES.includes(code))) {
    for (const record of childrenOf(archive, table)) {
      if (LISTS.includes(record.code)) checkList(archive, record);
      else if (hasCrc(record) && record.code !== RENDER_USER_DATA) checkCrc(archive, record);
    }
  }
}

/** A list is a count, and then a chunk for each item. */
function checkList(archive: Archive, list: Chunk): void {
  if (archive.view.getUint32(list.start, true) > childrenOf(archive, list, 4).length) throw new Flaw(list.at);
}
