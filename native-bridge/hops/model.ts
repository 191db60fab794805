import { group } from 'd3-array';
import { parseModel } from '../../src/analyses/registry';
import { BattenError, quote } from '../../src/messages/problems';
import { parseJson } from '../../src/model/json/parse';
import { findName } from '../../src/model/names';
import { FORMAT_VERSION, modelSchema, type ModelInput } from '../../src/model/schema/model';
import { controlPoint, pointCount, type NurbsCurve } from '../../src/nurbs/curve';
import { scale, type Vec3 } from '../../src/nurbs/vector';
import type { Units } from '../reading/units';
import { propertyReader } from '../user-text/rules';
import { readSupport, type Rule, type Support } from '../user-text/values';
import { describeItem, oneForEach, refuse, type Inputs } from './inputs';
import type { InputName, RouteName } from './routes';

type Load = NonNullable<ModelInput['loadCases']>[string][number];

/** The case that holds the forces and the weight. */
export const LOAD_CASE = 'load';

export const curveName = (index: number): string => `curve ${index}`;

/** A model, and which of its items came from the inputs. Those stand first in each list. */
export interface WiredModel {
  input: ModelInput;
  /** By the key of a list, such as `supports`: what Grasshopper's user calls each of those items. */
  origins: Record<string, string[]>;
}

const LEADING_COMMENTS = /^(?:\/\/.*\s*|\/\*[^]*?\*\/\s*)*/;

/** The keys in the `Model` input. A panel may send its text line by line, and the outer braces may be left off. */
export function readOtherKeys(inputs: Inputs): ModelInput {
  const text = inputs.texts('Model').join('\n').trim();
  const isBare = /^("|$)/.test(text.replace(LEADING_COMMENTS, ''));
  const keys = blame('Model', () => parseJson(isBare ? `{${text}\n}` : text));
  if (typeof keys !== 'object' || keys === null || Array.isArray(keys))
    throw refuse('Model must be keys of a model, such as {"limits": {"spanOverDeflection": 300}}.');
  if ('source' in keys)
    throw refuse('Model cannot have a "source": the server reads no file. Wire its curves to Curves.');
  const input = { batten: FORMAT_VERSION, ...keys } as ModelInput;
  // Only their form can be checked yet, as they may name the inputs' curves and load case.
  if (!modelSchema.safeParse(input).success) blame('Model', () => parseModel(input));
  const clash = input.curves?.find(({ name }) => /^curve \d+$/i.test(name));
  if (clash) throw refuse(`Model: names such as ${quote(clash.name)} are for the items of Curves. Rename that curve.`);
  return input;
}

export function wireModel(
  route: RouteName,
  inputs: Inputs,
  curves: NurbsCurve[],
  units: Units,
  others: ModelInput,
): WiredModel {
  const inMetres = (name: InputName): Vec3[] => inputs.vectors(name).map((point) => scale(point, units.metresPerUnit));
  const { rules, sections, layers } = readMembers(route, inputs, curves.length, others);
  const supports = readSupports(inputs, inMetres('Supports'));
  const { [findName(LOAD_CASE, Object.keys(others.loadCases ?? {})) ?? LOAD_CASE]: otherLoads = [], ...otherCases } =
    others.loadCases ?? {};
  const points = inMetres('LoadPoints');
  const forces = oneForEach('Forces', inputs.vectors('Forces'), 'LoadPoints', points.length);
  const loads = points.map((at, i): Load => ({ type: 'point', at, force: forces[i] }));
  const weighs = inputs.gravity && !otherLoads.some(({ type }) => type === 'gravity');
  const weight: Load[] = weighs ? [{ type: 'gravity', masses: true }] : [];
  const allLoads = [...loads, ...weight, ...otherLoads];
  const hasCase = allLoads.length > 0 || Object.keys(otherCases).length === 0 || route === 'form';
  return {
    input: {
      tolerance: units.tolerance,
      ...others,
      curves: [...curves.map((curve, i) => describeCurve(curve, curveName(i), layers[i])), ...(others.curves ?? [])],
      sections: { ...sections, ...others.sections },
      members: [...rules.map(([, rule]) => rule), ...(others.members ?? [])],
      supports: [...supports, ...(others.supports ?? [])],
      loadCases: { ...(hasCase && { [LOAD_CASE]: allLoads }), ...otherCases },
    },
    origins: {
      curves: curves.map((_, i) => describeItem('Curves', i)),
      members: rules.map(([origin]) => origin),
      supports: supports.map((_, i) => describeItem('Supports', i)),
      [`loadCases.${LOAD_CASE}`]: [
        ...loads.map((_, i) => describeItem('LoadPoints', i)),
        ...weight.map(() => 'Gravity'),
      ],
    },
  };
}

function describeCurve(curve: NurbsCurve, name: string, layer: string): NonNullable<ModelInput['curves']>[number] {
  const points = Array.from({ length: pointCount(curve) }, (_, i) => controlPoint(curve, i));
  const weights = points.map((_, i) => curve.points[4 * i + 3]);
  const isRational = weights.some((weight) => weight !== 1);
  return { name, layer, points, degree: curve.degree, knots: [...curve.knots], ...(isRational && { weights }) };
}

/** The inputs that are read as the user text of these keys is. */
const MEMBER_KEYS = { Sections: 'section', Materials: 'material', Rest: 'rest', Cable: 'cable' } as const;

interface Members {
  rules: [origin: string, rule: Rule][];
  sections: ModelInput['sections'];
  /** Each curve lies on a layer named after its section, by which `Model` can select it. */
  layers: string[];
}

function readMembers(route: RouteName, inputs: Inputs, count: number, others: ModelInput): Members {
  const reader = propertyReader(others);
  const textsOf = (name: InputName): string[] => oneForEach(name, trimmed(inputs, name), 'Curves', count);
  const rulesOf = (name: keyof typeof MEMBER_KEYS): Members['rules'] => {
    const texts = textsOf(name);
    return [...group(texts.keys(), (i) => texts[i])].map(([value, curves]) => {
      const label = describeItem(name, curves[0]);
      const properties = blame(label, () => reader.read([{ key: MEMBER_KEYS[name], value, label }]));
      // A cable has no bending stiffness, so it cannot have been bent into place.
      const rest = properties.cable ? { rest: 'drawn' as const } : {};
      const select = curves.length === count && !others.curves ? 'all' : { name: curves.map(curveName) };
      return [label, { select, ...properties, ...rest }];
    });
  };
  const names = ['Sections', 'Materials', ...(route === 'form' ? (['Rest', 'Cable'] as const) : [])] as const;
  const rules = names.flatMap(rulesOf);
  return { rules, sections: Object.fromEntries(reader.sections), layers: textsOf('Sections') };
}

function readSupports(inputs: Inputs, points: Vec3[]): Support[] {
  const fixities = trimmed(inputs, 'Fixity').map((text, i) => {
    const fixity = blame(describeItem('Fixity', i), () => readSupport(text));
    if (fixity) return fixity;
    throw refuse(`${describeItem('Fixity', i)}: ${quote(text)} holds nothing. Cull that point from Supports.`);
  });
  return oneForEach('Fixity', fixities, 'Supports', points.length).map((fixity, i) => ({ at: points[i], ...fixity }));
}

/** A panel's lines end in a carriage return on Windows. */
const trimmed = (inputs: Inputs, name: InputName): string[] => inputs.texts(name).map((text) => text.trim());

/** A refusal gains the input that it is about, in place of any mention of user text. */
function blame<Value>(label: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof BattenError)) throw error;
    throw new BattenError(error.code, `${label}: ${error.message.replace(`User text ${label}: `, '')}`);
  }
}
