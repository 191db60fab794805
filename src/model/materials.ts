import { describeChoices, invalid, quote } from '../messages/problems';
import { plainText } from './amount';
import { didYouMean, findName, nearestNames } from './names';
import { SEPARATE_STRENGTHS, type Material } from './properties';
import type { Model } from './schema/model';

const shearModulus = (E: number, nu: number): number => E / (2 * (1 + nu));

/** E, G and the strength are given in MPa. */
function listed(name: string, E: number, G: number, density: number, alpha: number, strength?: number): Material {
  return { name, E: E * 1e6, G: G * 1e6, density, alpha, ...(strength ? { strength: strength * 1e6 } : {}) };
}

const steel = (name: string, E: number, yieldStress: number): Material =>
  listed(name, E, shearModulus(E, 0.3), 7850, 12e-6, yieldStress);

/** In MPa. */
type Strengths = [bending: number, tension: number, compression: number, shear: number, transverse: number];

function fibrous(name: string, E: number, G: number, density: number, alpha: number, strengths: Strengths): Material {
  const separate = SEPARATE_STRENGTHS.map((key, i) => [key, strengths[i + 1] * 1e6]);
  return { ...listed(name, E, G, density, alpha, strengths[0]), ...Object.fromEntries(separate) };
}

/** The classes of EN 338 and EN 14080. */
const timber = (name: string, E: number, G: number, density: number, strengths: Strengths): Material =>
  fibrous(name, E, G, density, 5e-6, strengths);

/** No one stress measures reinforced concrete, so it has no strength. */
const concrete = (name: string, E: number): Material => listed(name, E, shearModulus(E, 0.2), 2500, 10e-6);

const aluminium = (name: string, proofStress: number): Material =>
  listed(name, 70_000, 27_000, 2700, 23e-6, proofStress);

/** The grades of EN 13706-3, which fix no strength in compression: it is taken as 0.8 of that in tension. */
const pultrusion = (name: string, E: number, axial: number, shear: number, transverse: number): Material =>
  fibrous(name, E, 3000, 1800, 11e-6, [axial, axial, 0.8 * axial, shear, transverse]);

/** Mean stiffnesses and densities, and characteristic strengths with no partial factor. */
export const MATERIALS: readonly Material[] = [
  steel('S235', 210_000, 235),
  steel('S275', 210_000, 275),
  steel('S355', 210_000, 355),
  steel('S420', 210_000, 420),
  steel('S460', 210_000, 460),
  steel('A36', 200_000, 248),
  steel('A992', 200_000, 345),
  timber('GL24h', 11_500, 650, 420, [24, 19.2, 24, 3.5, 0.5]),
  timber('GL28h', 12_600, 650, 460, [28, 22.3, 28, 3.5, 0.5]),
  timber('GL30c', 13_000, 650, 430, [30, 19.5, 24.5, 3.5, 0.5]),
  timber('GL32h', 14_200, 650, 490, [32, 25.6, 32, 3.5, 0.5]),
  timber('C16', 8000, 500, 370, [16, 8.5, 17, 3.2, 0.4]),
  timber('C18', 9000, 560, 380, [18, 10, 18, 3.4, 0.4]),
  timber('C24', 11_000, 690, 420, [24, 14.5, 21, 4, 0.4]),
  // A bare "C30" is as often meant for concrete.
  timber('C30 timber', 12_000, 750, 460, [30, 19, 24, 4, 0.4]),
  concrete('C20/25', 30_000),
  concrete('C25/30', 31_000),
  concrete('C30/37', 33_000),
  concrete('C35/45', 34_000),
  concrete('C40/50', 35_000),
  concrete('C50/60', 37_000),
  aluminium('6061-T6', 240),
  aluminium('6082-T6', 250),
  pultrusion('GFRP E17', 17_000, 170, 15, 30),
  pultrusion('GFRP E23', 23_000, 240, 25, 50),
];

/** A grade without its punctuation, or the marks that leave these properties alone: "S355 J2", "EN AW-6061 T6". */
function gradeOf(name: string): string {
  return plainText(name)
    .toUpperCase()
    .replace(/[\s/_-]/g, '')
    .replace(/^(ASTM|ENAW|AW)/, '')
    .replace(/^(S\d{3})(J[R02]|K2|[NM]L?)H?$/, '$1');
}

function suggest(name: string, declared: string[]): string {
  const grade = gradeOf(name);
  const names = MATERIALS.map((material) => material.name);
  const begun = grade.length < 2 ? [] : names.filter((other) => gradeOf(other).startsWith(grade));
  if (begun.length > 0) return ` Did you mean ${describeChoices(begun.map(quote))}?`;
  if (/\d/.test(name)) return didYouMean(name, [...declared, ...nearestNames(name, names)]);
  return didYouMean(name, declared) || ' Use a catalogue name, such as "S355", "GL24h", "C30/37" or "6061-T6".';
}

/** The material that `name` means: the model's own, or else the catalogue's. `key` is where the model names it. */
export function resolveMaterial(model: Pick<Model, 'materials'>, name: string, key: string): Material {
  const names = Object.keys(model.materials);
  const declared = findName(name, names);
  if (declared !== undefined) {
    const { nu = 0, G, ...given } = model.materials[declared];
    return { name: declared, ...given, G: G ?? shearModulus(given.E, nu) };
  }
  const grade = gradeOf(name);
  const material = MATERIALS.find((candidate) => gradeOf(candidate.name) === grade);
  if (material) return material;
  throw invalid(key, `there is no material ${quote(name)}.${suggest(name, names)} Or define it in "materials".`);
}
