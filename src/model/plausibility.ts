import { significant } from '../messages/numbers';
import type { Warning } from '../messages/warning';
import { guessWarnings, type Assigned } from './guesses';
import { SEPARATE_STRENGTHS } from './properties';
import type { Model } from './schema/model';
import type { SectionShape } from './schema/sections';

/** A key, the value that it has with its SI unit, what is odd about that, and how it is usually written. */
type Doubt = [key: string, value: string, fault: string, example: string];

const amount = (value: number, unit: string): string => `${significant(value, 4)} ${unit}`;

/** Rubber has 1 MPa and more; steel typed in MPa comes to a fifth of that. */
const SOFTEST = 5e5;
/** Above diamond. */
const STIFFEST = 1.5e12;

function* doubtMaterial(key: string, material: Model['materials'][string]): Generator<Doubt> {
  const { E, G = E, density = 0, alpha = 0, strength } = material;
  // Only rubbers and plastics are under 1 GPa, and they are neither as dense nor as strong as this.
  const isSoftForItsKind = E < 1e9 && ((density > 2000 && density < 3e4) || (strength ?? 0) > 2e8);
  if (E < SOFTEST || isSoftForItsKind) yield [`${key}.E`, amount(E, 'Pa'), 'too soft for such a material', '210 GPa'];
  else if (E > STIFFEST) yield [`${key}.E`, amount(E, 'Pa'), 'stiffer than diamond', '210 GPa'];
  else if (G < E / 500 || G > 20 * E) yield [`${key}.G`, amount(G, 'Pa'), 'out of all proportion to E', '81 GPa'];
  if (density > 0 && density < 100)
    yield [`${key}.density`, amount(density, 'kg/m3'), 'lighter than balsa', '7.85 t/m3'];
  if (density >= 3e4) yield [`${key}.density`, amount(density, 'kg/m3'), 'denser than any metal', '7850 kg/m3'];
  if (Math.abs(alpha) > 1e-3) yield [`${key}.alpha`, amount(alpha, '/K'), 'more than any solid expands', '12e-6 /K'];
  if (strength !== undefined && (strength < 5e5 || strength > 1e10)) {
    yield [`${key}.strength`, amount(strength, 'Pa'), 'far from any structural material', '355 MPa'];
  }
  for (const kind of SEPARATE_STRENGTHS) {
    const value = material[kind];
    if (value !== undefined && (value < 1e4 || value > 1e10)) {
      yield [`${key}.${kind}`, amount(value, 'Pa'), 'far from any structural material', '4 MPa'];
    }
  }
}

function* doubtSection(key: string, section: SectionShape): Generator<Doubt> {
  if (section.shape === 'general') {
    const { A, Iy, Iz, J } = section;
    const [name, largest] = Iy > Iz ? ['Iy', Iy] : ['Iz', Iz];
    if (A > 200) yield [`${key}.A`, amount(A, 'm2'), 'very large for a member', `${A} mm2`];
    else if (largest > 100 * A)
      yield [`${key}.${name}`, amount(largest, 'm4'), 'very large for its area', `${largest} cm4`];
    else if (J > 100 * (Iy + Iz))
      yield [`${key}.J`, amount(J, 'm4'), 'far more than Iy + Iz, its upper bound', `${J} cm4`];
    return;
  }
  const sizes = Object.entries(
    'diameter' in section ? { diameter: section.diameter } : { width: section.width, depth: section.depth },
  );
  sizes.sort(([, a], [, b]) => a - b);
  const [thin, [thickName, thick]] = [sizes[0][1], sizes.at(-1)!];
  // A bridge deck may be 20 m wide, but not 5 m thick as well.
  if (thin >= 5 || thick >= 30)
    yield [`${key}.${thickName}`, amount(thick, 'm'), 'very large for a section', `${thick} mm`];
  else if (thick < 4e-4) yield [`${key}.${thickName}`, amount(thick, 'm'), 'as fine as a hair', '200 mm'];
}

function* doubtLoad(key: string, load: Model['loadCases'][string][number]): Generator<Doubt> {
  if (load.type === 'gravity' && Math.hypot(...load.acceleration) > 900) {
    yield [`${key}.acceleration`, amount(Math.hypot(...load.acceleration), 'm/s2'), 'far above gravity', '-9.81 m/s2'];
  }
  if (load.type !== 'settlement') return;
  for (const freedom of ['ux', 'uy', 'uz'] as const) {
    const move = load.move[freedom] ?? 0;
    if (Math.abs(move) >= 2) yield [`${key}.move.${freedom}`, amount(move, 'm'), 'a long way to settle', `${move} mm`];
  }
}

function* doubtModel({ materials, sections, loadCases, tolerance = 0 }: Model): Generator<Doubt> {
  for (const [name, material] of Object.entries(materials)) yield* doubtMaterial(`materials.${name}`, material);
  for (const [name, section] of Object.entries(sections)) yield* doubtSection(`sections.${name}`, section);
  for (const [name, loads] of Object.entries(loadCases)) {
    for (const [index, load] of loads.entries()) yield* doubtLoad(`loadCases.${name}[${index}]`, load);
  }
  if (tolerance >= 1) yield ['tolerance', amount(tolerance, 'm'), 'a wide gap to join across', `${tolerance} mm`];
}

function poissonWarnings({ materials }: Model): Warning[] {
  return Object.entries(materials)
    .filter(([, { nu = 0, G }]) => nu > 0.5 && G === undefined)
    .map(([name, { nu }]) => ({
      code: 'suspect-value',
      key: `materials.${name}.nu`,
      message: `materials.${name}.nu: ${nu} is above 0.5, the most for an isotropic material. For timber, give "G".`,
    }));
}

/** Warns of values that look as if they were typed in some unit other than SI, and of guesses. */
export function modelWarnings(model: Model, members?: readonly Assigned[]): Warning[] {
  const doubts = [...doubtModel(model)].map(([key, value, fault, example]) => ({
    code: 'suspect-value',
    key,
    message: `${key}: ${value} is ${fault}. A bare number is SI; for another unit, write it out, as in "${example}".`,
  }));
  return [...doubts, ...poissonWarnings(model), ...guessWarnings(model, members)];
}
