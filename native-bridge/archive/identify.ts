import { BattenError } from '../../src/messages/problems';

export const HEADER_SIZE = 32;
export const SIGNATURE = '3D Geometry File Format ';

const OTHER_FORMATS: [start: RegExp, cause: string][] = [
  [/^version https:\/\/git-lfs/, 'it is a Git LFS pointer, not the file itself. Fetch the file with "git lfs pull"'],
  [/^\/annex\/objects\//, 'it is a git-annex pointer, not the file itself. Fetch the file with "git annex get"'],
  [/^(PK.{2}|Rar!|7z\xbc|.\x8b)/s, 'it is a zip or another archive under a new name. Unpack it first'],
  [/^\s*<(!doctype html|html)/i, 'it is a web page. The download saved the page about the file; fetch the raw file'],
  [/^%PDF/, 'it is a PDF under a new name'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'it is a picture under a new name'],
  ...Object.entries({
    'a DWG': /^AC10\d\d/,
    'a DXF': /^\s*(0\s+SECTION|999\s|AutoCAD Binary DXF)/,
    'a STEP or IFC': /^ISO-10303/,
    'an STL': /^solid\b/,
    'a glTF': /^glTF/,
    'a SketchUp': /^\xff\xfe.S.k.e.t.c.h/s,
  }).map(([kind, start]): [RegExp, string] => [
    start,
    `it is ${kind} file under a new name. Import it into Rhino and save that as a .3dm`,
  ]),
  [
    /^(\xef\xbb\xbf)?\s*\{/,
    'it is JSON, not a .3dm. A Batten model is named NAME.batten.json, and "batten run" takes it',
  ],
];

export function unreadable(name: string | undefined, cause: string): BattenError {
  return new BattenError('unreadable-file', `${name ? `"${name}"` : 'The .3dm'} cannot be read: ${cause}.`);
}

/** openNURBS looks this far for the header. */
const LONGEST_PREFIX = 1 << 25;
const HEADER = new RegExp(`^${SIGNATURE} *[1-9]\\d*$`);

/** A .3dm from its header on. One that was embedded in another Windows document has OLE's own data before that. */
export function withoutPrefix(bytes: Uint8Array): Uint8Array {
  const textAt = (at: number, length: number): string => String.fromCharCode(...bytes.subarray(at, at + length));
  const start = textAt(0, 256);
  if (start.startsWith(SIGNATURE) || OTHER_FORMATS.some(([pattern]) => pattern.test(start))) return bytes;
  const [first, second] = [SIGNATURE.charCodeAt(0), SIGNATURE.charCodeAt(1)];
  for (let at = 1; at < Math.min(bytes.length, LONGEST_PREFIX); at++) {
    if (bytes[at] === first && bytes[at + 1] === second && HEADER.test(textAt(at, HEADER_SIZE)))
      return bytes.subarray(at);
  }
  return bytes;
}

/** The number in a .3dm's header: 1 to 5, then 50, 60 and so on. Anything else is refused with its likely cause. */
export function archiveVersion(bytes: Uint8Array, name?: string): number {
  if (bytes.length === 0) throw unreadable(name, 'it is empty. A save, a copy or a cloud sync may not have finished');
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  if (bytes.length < HEADER_SIZE && SIGNATURE.startsWith(start.slice(0, SIGNATURE.length))) throw cutShort(name);
  if (!start.startsWith(SIGNATURE)) throw unreadable(name, otherCause(start));
  const version = start.slice(SIGNATURE.length, HEADER_SIZE);
  if (!/^ *([1-5]|[5-9]0|[1-9]\d0)$/.test(version)) throw damaged(name, 'its header names no version of Rhino');
  return Number(version);
}

export function cutShort(name: string | undefined): BattenError {
  return unreadable(name, 'it is cut short. A save, a copy or a download did not finish; save or fetch it again');
}

export function damaged(name: string | undefined, sign: string): BattenError {
  return unreadable(name, `it is damaged (${sign}). Use a backup such as the .3dmbak, or Rhino's Rescue3dmFile`);
}

function otherCause(start: string): string {
  if ([...start].every((character) => character === '\0')) {
    return 'it starts with zeros. A save, a copy or a cloud sync did not finish';
  }
  const known = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  return (
    known?.[1] ?? 'it does not start as a Rhino file does. It is another format under a new name, or it is damaged'
  );
}
