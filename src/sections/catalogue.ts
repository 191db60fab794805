import { significant } from '../messages/numbers';
import { invalid, quote } from '../messages/problems';
import { plainText } from '../model/amount';
import { didYouMean, findName } from '../model/names';
import type { Section } from '../model/properties';
import type { SectionShape } from '../model/schema/sections';
import { measureSection } from './geometry';
import { W } from './sizes-american';
import { CHS, HEA, HEB, IPE, RHS, SHS, type HollowSizes, type RolledSizes } from './sizes-european';

interface Entry {
  name: string;
  /** The numbers in its name. */
  sizes: number[];
  shape: SectionShape;
  /** Measured when it is first asked for. */
  section?: Section;
}

const MILLIMETRES_PER_INCH = 25.4;

const numbersOf = (size: string): number[] => size.split('x').map(Number);
const inMetres = (millimetres: number): number => significant(millimetres / 1000, 12);

function rolled(prefix: string, table: RolledSizes, millimetres = 1): Entry[] {
  return Object.entries(table).map(([size, dimensions]) => {
    const [depth, width, web, flange, radius] = dimensions.map((value) => inMetres(value * millimetres));
    return { name: prefix + size, sizes: numbersOf(size), shape: { shape: 'I', width, depth, web, flange, radius } };
  });
}

/** Hot-finished corners are calculated with radii of 1.5 t outside and t inside. */
function hollow(prefix: string, table: HollowSizes): Entry[] {
  return Object.entries(table).flatMap(([size, walls]) =>
    walls.map((wall) => {
      const [thickness, depth, width] = [wall, ...numbersOf(size)].map(inMetres);
      const shape: SectionShape = width
        ? { shape: 'box', width, depth, thickness, radius: inMetres(1.5 * wall), innerRadius: thickness }
        : { shape: 'tube', diameter: depth, thickness };
      return { name: `${prefix}${size}x${wall}`, sizes: [...numbersOf(size), wall], shape };
    }),
  );
}

const FAMILIES: Record<string, () => Entry[]> = {
  IPE: () => rolled('IPE ', IPE),
  HEA: () => rolled('HEA ', HEA),
  HEB: () => rolled('HEB ', HEB),
  CHS: () => hollow('CHS ', CHS),
  RHS: () => hollow('RHS ', RHS),
  SHS: () => hollow('SHS ', SHS),
  W: () => rolled('W', W, MILLIMETRES_PER_INCH),
};

export const SECTION_FAMILIES = Object.keys(FAMILIES);

const listed: Record<string, Entry[]> = {};
const entriesOf = (family: string): Entry[] => (listed[family] ??= FAMILIES[family]());
const sectionOf = (entry: Entry): Section => (entry.section ??= measureSection(entry.name, entry.shape));

const LONGEST_NAME = 60;

/** The family and sizes in a name as people type it: "ipe300", "HE 200 B", "219,1×8 CHS", "SHS 100/5". */
function readName(name: string): { letters: string; sizes: number[] } {
  const text = plainText(name.slice(0, LONGEST_NAME)).toUpperCase();
  const letters = text.replace(/(?<=\d) ?(MM|X)|[\d\s.,_*/Ø⌀-]/g, '');
  const sizes = (text.match(/\d+([.,]\d+)?/g) ?? []).map((number) => Number(number.replace(',', '.')));
  return { letters, sizes: letters === 'SHS' && sizes.length === 2 ? [sizes[0], ...sizes] : sizes };
}

/** The catalogue's section of that name. It is the same object each time. */
export function catalogueSection(name: string): Section | undefined {
  const { letters, sizes } = readName(name);
  if (name.length > LONGEST_NAME || !SECTION_FAMILIES.includes(letters)) return undefined;
  const entry = entriesOf(letters).find((candidate) => String(candidate.sizes) === String(sizes));
  return entry && sectionOf(entry);
}

/** The names nearest in size within the family that `name` seems to be of. Empty if it resembles none. */
export function nearestCatalogueNames(name: string): string[] {
  const { letters, sizes } = readName(name);
  // Hollow sections are named by their longer side first.
  if (sizes.length === 3) sizes.sort((a, b) => b - a);
  const shared = (family: string): number => [...family].filter((letter) => letters.includes(letter)).length;
  const resembles = (family: string): boolean => shared(family) >= Math.max(family.length, letters.length, 2) - 1;
  const families = SECTION_FAMILIES.includes(letters) ? [letters] : SECTION_FAMILIES.filter(resembles);
  // The outside size says more of what was meant than the wall does.
  const remoteness = ({ sizes: own }: Entry): number =>
    sizes.reduce((sum, size, i) => sum + Math.abs(Math.log((size + 1) / ((own[i] ?? 0) + 1))) / (1 + i), 0);
  if (sizes.length === 0 && !SECTION_FAMILIES.includes(letters)) return [];
  return families
    .flatMap(entriesOf)
    .sort((a, b) => remoteness(a) - remoteness(b))
    .slice(0, 3)
    .map((entry) => entry.name);
}

/** Every section of a family, lightest first. `key` is where the model names it, and `others` are names to suggest too. */
export function familySections(family: string, key = 'family', others: string[] = []): Section[] {
  const known = findName(family.replace(/[\s-]/g, ''), SECTION_FAMILIES);
  if (!known)
    throw invalid(key, `there is no family ${quote(family)}.${didYouMean(family, [...SECTION_FAMILIES, ...others])}`);
  return entriesOf(known)
    .map(sectionOf)
    .sort((a, b) => a.A - b.A);
}
