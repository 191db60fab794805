import type { ReactElement } from 'react';
import { unlessRefused } from '../../../src/messages/problems';
import type { Section } from '../../../src/model/properties';
import type { ModelInput } from '../../../src/model/schema/model';
import { section as sectionSchema } from '../../../src/model/schema/sections';
import { catalogueSection } from '../../../src/sections/catalogue';
import { measureSection } from '../../../src/sections/geometry';
import { sectionOutline, shapeOutline } from '../../../src/sections/outline';
import { valueAt } from '../../contract/model-paths';
import { Select } from '../controls/Choices';
import { AmountField, Row } from '../controls/Fields';
import { Facts } from '../controls/Layout';
import type { Amount } from '../controls/amounts';
import { narrow, part, set, useBinding } from '../document/binding';
import { capitalised } from '../document/titles';
import { useFormat, type Measure } from '../state/units';
import { NameField } from './Shared';

export type ShapeInput = NonNullable<ModelInput['sections']>[string];

/** To a quarter circle. */
const SEGMENTS = 12;

const flanged = { width: '100 mm', depth: '200 mm', web: '6 mm', flange: '9 mm' };

/** What each shape starts as. */
export const NEW_SHAPES: { [Shape in ShapeInput['shape']]: ShapeInput & { shape: Shape } } = {
  rectangle: { shape: 'rectangle', width: '100 mm', depth: '200 mm' },
  circle: { shape: 'circle', diameter: '50 mm' },
  tube: { shape: 'tube', diameter: '100 mm', thickness: '5 mm' },
  box: { shape: 'box', width: '100 mm', depth: '200 mm', thickness: '6 mm' },
  I: { shape: 'I', ...flanged },
  channel: { shape: 'channel', ...flanged },
  T: { shape: 'T', ...flanged },
  angle: { shape: 'angle', width: '100 mm', depth: '100 mm', thickness: '10 mm' },
  general: { shape: 'general', A: '30 cm2', Iy: '2000 cm4', Iz: '500 cm4', J: '1000 cm4' },
};

const OPTIONAL: Partial<Record<ShapeInput['shape'], string[]>> = {
  box: ['radius', 'innerRadius'],
  I: ['radius'],
  channel: ['radius'],
  T: ['radius'],
  angle: ['radius'],
  general: ['Ay', 'Az'],
};

const measureOf = (key: string): Measure => (key[0] === 'A' ? 'area' : /^[IJ]/.test(key) ? 'secondMoment' : 'size');

/** The model's own section of that name, or the catalogue's. Undefined where there is none, or it is impossible. */
export function sectionNamed(input: ModelInput, name: string): Section | undefined {
  const own = valueAt(input, ['sections', name]);
  const shape = sectionSchema.safeParse(own).data;
  return unlessRefused(() => (own ? shape && measureSection(name, shape) : catalogueSection(name)));
}

export function SectionDrawing({ section }: { section: Section }): ReactElement {
  const loops = section.shape.shape === 'general' ? sectionOutline(section) : shapeOutline(section.shape, SEGMENTS);
  const [ys, zs] = [0, 1].map((c) => loops[0].map((point) => point[c]));
  const [y, z] = [ys, zs].map((values) => (Math.min(...values) + Math.max(...values)) / 2);
  const scale = 92 / Math.max(section.width, section.depth);
  const path = loops.map(
    (loop) => `M${loop.map((point) => `${(point[0] - y) * scale} ${(z - point[1]) * scale}`).join('L')}z`,
  );
  return (
    <svg className="section-drawing" viewBox="-50 -50 100 100" role="img" aria-label={`Outline of ${section.name}`}>
      <path d={path.join('')} fillRule="evenodd" />
    </svg>
  );
}

export function SectionPreview({ section }: { section: Section }): ReactElement {
  const format = useFormat();
  const facts: [string, string][] = [
    ['A', format(section.A, 'area')],
    ['Iy', format(section.Iy, 'secondMoment')],
    ['Iz', format(section.Iz, 'secondMoment')],
    ['J', format(section.J, 'secondMoment')],
  ];
  const isOpen = ['channel', 'T', 'angle'].includes(section.shape.shape);
  return (
    <>
      <div className="section-preview">
        <SectionDrawing section={section} />
        <Facts label="Section properties" facts={facts} />
      </div>
      {isOpen && <p className="muted">Warping and the offset of the shear centre are left out.</p>}
    </>
  );
}

/** The shape and sizes of one of the model's own sections. */
export function SectionEditor({ name }: { name: string }): ReactElement {
  const bind = useBinding<ShapeInput>('Change section', ['sections', name]);
  const { shape } = bind.value;
  const shapes = Object.values(NEW_SHAPES).map(({ shape }) => [shape, capitalised(shape)] as const);
  const field = (key: string, optional: boolean): ReactElement => (
    <AmountField
      key={key}
      label={key === 'innerRadius' ? 'Inner radius' : capitalised(key)}
      bind={part(narrow<Record<string, Amount | undefined>>(bind), key)}
      measure={measureOf(key)}
      range={optional ? 'nonNegative' : 'positive'}
      blank={optional ? 'none' : undefined}
    />
  );
  return (
    <>
      <NameField list="sections" name={name} />
      <Row label="Shape">
        <Select label="Shape" value={shape} options={shapes} choose={(next) => set(bind, NEW_SHAPES[next])} />
      </Row>
      {Object.keys(NEW_SHAPES[shape])
        .slice(1)
        .map((key) => field(key, false))}
      {OPTIONAL[shape]?.map((key) => field(key, true))}
    </>
  );
}
