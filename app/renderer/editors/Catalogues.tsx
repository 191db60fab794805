import type { ReactElement } from 'react';
import { MATERIALS } from '../../../src/model/materials';
import type { Section } from '../../../src/model/properties';
import { catalogueSection, familySections, SECTION_FAMILIES } from '../../../src/sections/catalogue';
import { valueAt } from '../../contract/model-paths';
import { Row } from '../controls/Fields';
import { Finder, matches, type Found } from '../controls/Finder';
import { Fold } from '../controls/Layout';
import type { Binding } from '../document/binding';
import { assignToCurves } from '../document/members';
import { catalogueFamily } from '../document/sizing-groups';
import { freshName, runOf } from '../state/derived';
import { useApp } from '../state/state';
import { useFormat } from '../state/units';
import { MaterialEditor, NEW_MATERIAL } from './MaterialEditor';
import { NEW_SHAPES, SectionDrawing, SectionEditor, sectionNamed, SectionPreview } from './SectionEditor';

interface PickerProps {
  ids: string[];
  bind: Binding<string | undefined>;
}

const MOST_OF_A_FAMILY = 40;

/** With nothing typed, the sizes round the current one. Measuring a family takes a moment, so few are looked at. */
function catalogueMatches(query: string, current?: string): Section[] {
  const letters = /^[a-z]+/i.exec(query)?.[0].toUpperCase() ?? '';
  if (query === '') {
    const family = familySections(catalogueFamily(current) ?? 'CHS');
    const first = Math.max(0, family.findIndex(({ name }) => name === current) - 5);
    return family.slice(first, first + MOST_OF_A_FAMILY);
  }
  const exact = catalogueSection(query);
  const families = SECTION_FAMILIES.filter((family) => family.startsWith(letters));
  const found = families.flatMap((family) =>
    familySections(family)
      .filter(({ name }) => matches(query, name))
      .slice(0, MOST_OF_A_FAMILY),
  );
  return [...new Set([...(exact ? [exact] : []), ...found])];
}

export function SectionPicker({ ids, bind }: PickerProps): ReactElement {
  const [input, own] = [useApp((state) => runOf(state).input), useApp((state) => state.input)];
  const format = useFormat();
  const name = bind.mixed ? undefined : bind.value;
  const section = name === undefined ? undefined : sectionNamed(input, name);
  const names = Object.keys(input.sections ?? {});
  const choice = (found: Section): Found => ({
    label: found.name,
    note: format(found.A, 'area', 3),
    icon: <SectionDrawing section={found} />,
    take: () => assignToCurves(ids, 'section', found.name),
  });
  const custom = Object.values(NEW_SHAPES).map((shape): Found => {
    const fresh = freshName(shape.shape, names);
    return {
      label: `Custom ${shape.shape}`,
      take: () => assignToCurves(ids, 'section', fresh, ['sections', fresh, shape]),
    };
  });
  const find = (query: string): Found[] => {
    const mine = names.filter((each) => matches(query, each)).flatMap((each) => sectionNamed(input, each) ?? []);
    const [listed, shapes] = [
      catalogueMatches(query.trim(), name).map(choice),
      custom.filter(({ label }) => matches(query, label)),
    ];
    return [...mine.map(choice), ...(query ? [...listed, ...shapes] : [...shapes, ...listed])];
  };
  return (
    <>
      <Row label="Section" hint={`Type a catalogue name (${SECTION_FAMILIES.join(', ')}), or a shape.`}>
        <Finder
          label="Section"
          text={name}
          placeholder={bind.mixed ? 'varies' : 'IPE 300, CHS, rectangle…'}
          find={find}
        />
      </Row>
      {section && <SectionPreview section={section} />}
      {name !== undefined && Boolean(valueAt(own, ['sections', name])) && <SectionEditor name={name} />}
    </>
  );
}

export function MaterialPicker({ ids, bind }: PickerProps): ReactElement {
  const [input, own] = [useApp((state) => runOf(state).input), useApp((state) => state.input)];
  const format = useFormat();
  const name = bind.mixed ? undefined : bind.value;
  const names = Object.keys(input.materials ?? {});
  const choice = (label: string, note?: string): Found => ({
    label,
    note,
    take: () => assignToCurves(ids, 'material', label),
  });
  const fresh = freshName('material', names);
  const all = [
    ...names.map((each) => choice(each)),
    ...MATERIALS.filter((material) => !names.includes(material.name)).map((material) =>
      choice(material.name, format(material.E, 'modulus', 3)),
    ),
    {
      label: 'Custom material',
      take: () => assignToCurves(ids, 'material', fresh, ['materials', fresh, NEW_MATERIAL]),
    },
  ];
  return (
    <>
      <Row label="Material">
        <Finder
          label="Material"
          text={name}
          placeholder={bind.mixed ? 'varies' : 'S355, GL24h…'}
          find={(query) => all.filter(({ label }) => matches(query, label))}
        />
      </Row>
      {name !== undefined && Boolean(valueAt(own, ['materials', name])) && (
        <Fold title="Material properties">
          <MaterialEditor name={name} />
        </Fold>
      )}
    </>
  );
}
