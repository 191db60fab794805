import type { AnalysisOf } from '../../model/schema/analyses';
import type { ResultOf } from '../../results/schema';
import { bucklingTable, modeTable } from '../../results/tables/analyses';
import { UNITS } from '../../results/tables/table';
import { amount } from '../format';
import type { Content } from '../markup';
import { captioned, gallery, mostShapes, paragraph, type Subject } from '../page';
import { tableMarkup } from '../table';

export function vibration(analysis: ResultOf<'modal'>, { preload }: AnalysisOf<'modal'>): Content {
  const mass = `The vibrating mass is ${amount(analysis.totalMass, UNITS.mass)}.`;
  return [
    paragraph(mass, preload !== undefined && ` The stiffness includes the forces of ${preload}.`),
    tableMarkup(modeTable(analysis)),
  ];
}

export function buckling(analysis: ResultOf<'buckling'>): Content {
  if (analysis.factors.length === 0)
    return paragraph('The frame does not buckle under any positive multiple of this case.');
  const meaning =
    'The multiples of the case at which the perfect, elastic frame buckles. Imperfections and yielding make a real frame fail sooner.';
  return [paragraph(meaning), tableMarkup(bucklingTable(analysis))];
}

export function modes(subject: Subject, index: number): Content {
  const unit = { unit: subject.result.analyses[index].type === 'modal' ? 'Hz' : undefined };
  const shapes = subject.shapes.filter(({ analysis }) => analysis === index).slice(0, mostShapes(subject));
  return gallery(
    shapes.map((shape) =>
      captioned(subject.pictures.deformed(shape), `${shape.name}:`, amount(shape.value ?? 0, unit)),
    ),
  );
}
