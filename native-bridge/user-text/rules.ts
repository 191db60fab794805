import { parseModel } from '../../src/analyses/registry';
import { resolveMaterial } from '../../src/model/materials';
import { findName } from '../../src/model/names';
import type { ModelInput } from '../../src/model/schema/model';
import { resolveSection } from '../../src/sections/resolve';
import { turnOrient, turnTwist } from './directions';
import { blame, type Assignment } from './keys';
import {
  readCable,
  readChoice,
  readOrient,
  readRelease,
  readShape,
  readTwist,
  type Rule,
  type SectionInput,
} from './values';

export type Properties = Omit<Rule, 'select'>;

export interface PropertyReader {
  /** What some lines of user text say about a member. */
  read(lines: Assignment[]): Properties;
  /** The sections that the text has spelt out so far, by that text. */
  sections: Map<string, SectionInput>;
}

/** `model` has the sections and materials that the text may name beside the catalogues'. */
export function propertyReader(model: ModelInput): PropertyReader {
  const sections = new Map<string, SectionInput>();
  const checked = new Set<string>();

  /** Names are checked here, where the object that carries them is still known. */
  const known = (kind: 'sections' | 'materials', name: string): string => {
    if (checked.has(kind + name) || findName(name, Object.keys(model[kind] ?? {}))) return name;
    const shape = kind === 'sections' ? readShape(name) : undefined;
    if (shape) sections.set(name, shape);
    const scope = parseModel({ batten: 1, [kind]: shape ? { [name]: shape } : model[kind] });
    (kind === 'sections' ? resolveSection : resolveMaterial)(scope, name, kind);
    checked.add(kind + name);
    return name;
  };

  const readers: Record<string, (value: string, before: Properties, line: Assignment) => Properties> = {
    section: (value) => ({ section: known('sections', value) }),
    material: (value) => ({ material: known('materials', value) }),
    theory: (value) => ({ theory: readChoice(value, ['bernoulli', 'timoshenko']) }),
    orient: (value, _, { turn }) => ({ orient: turnOrient(readOrient(value), turn) }),
    twist: (value, _, { turn }) => ({ twist: turnTwist(readTwist(value), turn) }),
    release: (value, { release }) => ({ release: { start: readRelease(value), end: readRelease(value), ...release } }),
    'release.start': (value, { release }) => ({ release: { ...release, start: readRelease(value) } }),
    'release.end': (value, { release }) => ({ release: { ...release, end: readRelease(value) } }),
    rest: (value) => ({ rest: readChoice(value, ['straight', 'drawn']) }),
    cable: (value) => ({ cable: readCable(value) }),
  };

  const read = (lines: Assignment[]): Properties =>
    lines
      .filter(({ key }) => key in readers)
      .reduce<Properties>(
        (all, line) => ({ ...all, ...blame(line, (value) => readers[line.key](value, all, line)) }),
        {},
      );
  return { read, sections };
}
