import { describeNames, invalid } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { Material, Section } from '../model/properties';
import type { Model } from '../model/schema/model';
import type { Selector } from '../model/schema/values';
import { joinBeziers } from '../nurbs/join';
import { elasticLaw, type SectionLaw } from '../sections/law';
import type { Member } from './frame';
import { distinctLabels, labelOf, type Labelled } from './labels';
import type { Network } from './network/network';
import type { RefitRequest } from './network/refit';
import type { Settings, Structure } from './rules';
import { select, type Matcher } from './select';

/** Which curves may be refitted, and with which others: those of one `refit` entry and one layer, with the same settings. */
export function refitRequests(
  model: Model,
  structure: Structure,
  matcher: Matcher,
  warnings: Warning[],
): (RefitRequest | undefined)[] {
  const requests: (RefitRequest | undefined)[] = [];
  const groups = new Map<string, number>();
  const described = new Map<Settings, string>();
  model.refit.forEach(({ select: selector, tolerance }, index) => {
    for (const curve of selectCurves(structure, matcher, selector, `refit[${index}].select`, warnings)) {
      const settings = structure.settings[curve];
      if (!described.has(settings)) described.set(settings, JSON.stringify({ ...settings, orientKey: undefined }));
      const key = JSON.stringify([index, structure.curves[curve].layer]) + described.get(settings);
      if (!groups.has(key)) groups.set(key, groups.size);
      requests[curve] = { group: groups.get(key)!, tolerance };
    }
  });
  return requests;
}

/** The structure's curves that a selector names. Here "all" is all of them: a rule has taken in any that are hidden. */
export function selectCurves(
  structure: Structure,
  matcher: Matcher,
  selector: Selector,
  key: string,
  warnings: Warning[],
): number[] {
  if (selector === 'all') return [...structure.curves.keys()];
  const matches = select(matcher, selector, key, 'curve', warnings);
  const curves = matches.map((drawn) => structure.slots[drawn]).filter((curve) => curve >= 0);
  if (curves.length > 0) return curves;
  const names = describeNames(matches.map((drawn) => labelOf(matcher.objects[drawn])));
  throw invalid(key, `selects no member: no rule in "members" selects ${names}.`);
}

/** One member for each centre line, as yet without patches. */
export function createMembers(
  { centreLines, curves, replaced }: Network,
  structure: Structure,
  labels: Labelled[],
): Member[] {
  const own = distinctLabels(centreLines.map(({ curve }) => labels[curve].label));
  let part = 1;
  const laws = new Map<Section, Map<Material, SectionLaw>>();
  const members = centreLines.map((centreLine, index): Member => {
    const drawn = structure.curves[centreLine.curve];
    const { section, material, theory = 'bernoulli', rest, cable } = structure.settings[centreLine.curve];
    part = centreLines[index - 1]?.curve === centreLine.curve ? part + 1 : 1;
    const name = (drawn.name || drawn.id) + (part > 1 ? ` (${part})` : '');
    const member: Member = {
      id: drawn.id,
      name,
      label: own[index],
      layer: drawn.layer,
      curve:
        centreLine.drawn || centreLine.refitted
          ? joinBeziers(centreLine.pieces, [...centreLine.starts, centreLine.length])
          : curves[centreLine.curve],
      length: centreLine.length,
      section,
      material,
      law: sharedLaw(laws, section, material),
      theory,
      restStraight: rest === 'straight',
      firstPatch: 0,
      patchCount: 0,
    };
    if (cable) member.cable = cable === true ? {} : cable;
    if (centreLine.drawn) member.drawn = centreLine.drawn;
    return member;
  });
  replaced.forEach((own, curve) => {
    for (const { centreLine, start, end } of own) {
      const isCopy = centreLines[centreLine].curve !== curve && Math.abs(end - start) === 1;
      if (!isCopy && !centreLines[centreLine].refitted) continue;
      const { id, name } = structure.curves[curve];
      (members[centreLine].copies ??= []).push({ id, name: name || id, label: labels[curve].label, start, end });
    }
  });
  return members;
}

function sharedLaw(known: Map<Section, Map<Material, SectionLaw>>, section: Section, material: Material): SectionLaw {
  const laws = known.get(section) ?? new Map<Material, SectionLaw>();
  if (!laws.has(material)) known.set(section, laws.set(material, elasticLaw(section, material)));
  return laws.get(material)!;
}
