import { counted } from '../../messages/problems';
import { amount } from '../../results/amounts';
import { SHAPE_MEASURES } from '../../results/solution';
import type { Content } from '../markup';
import { captioned, gallery, heading, mostShapes, note, paragraph, type Chapter, type Subject } from '../page';
import { plot } from '../svg/plot';
import { tableMarkup } from '../table';
import { deflection, strength } from './members';
import { states } from './states';

const MOST_CHARTS = 16;

/** A chapter for each analysis but the static one. */
export function analysisChapters(subject: Subject): Chapter[] {
  return subject.present().flatMap(({ title, notes = [], tables = [], charts = [] }, index) => {
    const { type, checks } = subject.result.analyses[index];
    if (type === 'static') return [];
    const scope = 'Over all the states on the way';
    const body = [
      paragraph(notes.filter(Boolean).join(' ')),
      charts.length > 0 &&
        gallery(charts.slice(0, MOST_CHARTS).map((chart) => captioned(plot(chart), `${chart.title}.`))),
      charts.length > MOST_CHARTS && note(`${counted(charts.length - MOST_CHARTS, 'more chart')} not shown.`),
      tables.map((table) => !table.isLong && table.rows.length > 0 && [heading(table.title), tableMarkup(table)]),
      modes(subject, index),
      states(subject, index),
      checks && [strength({ ...subject, checks }, scope), deflection({ ...subject, checks }, scope)],
    ];
    return { title, body };
  });
}

function modes(subject: Subject, index: number): Content {
  const shapes = subject.shapes.filter(({ analysis, kind }) => analysis === index && kind === 'mode');
  const figures = shapes.slice(0, mostShapes(subject)).map((shape) => {
    const detail = shape.measure && amount(shape.value!, SHAPE_MEASURES[shape.measure]);
    return captioned(subject.pictures.deformed(shape), `${shape.name}:`, detail);
  });
  return figures.length > 0 && gallery(figures);
}
