import { didYouMean, findName } from '../model/names';
import { describeChoices, invalid, quote } from '../messages/problems';
import type { Section } from '../model/properties';
import type { Model } from '../model/schema/model';
import { catalogueSection, nearestCatalogueNames } from './catalogue';
import { measureSection } from './geometry';

function suggest(name: string, declared: string[]): string {
  const nearest = nearestCatalogueNames(name);
  if (nearest.length > 0) return ` Did you mean ${describeChoices(nearest.map(quote))}?`;
  return didYouMean(name, declared) || ' Use a catalogue name, such as "IPE 300", "CHS 219.1x8" or "W12x26".';
}

/** The section that `name` means: the model's own, or else the catalogue's. `key` is where the model names it. */
export function resolveSection(model: Pick<Model, 'sections'>, name: string, key: string): Section {
  const names = Object.keys(model.sections);
  const declared = findName(name, names);
  const section = declared === undefined ? catalogueSection(name) : measureSection(declared, model.sections[declared]);
  if (section) return section;
  throw invalid(key, `there is no section ${quote(name)}.${suggest(name, names)} Or define it in "sections".`);
}
