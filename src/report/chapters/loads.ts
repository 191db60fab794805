import type { Model } from '../../model/schema/model';
import { amount, figure } from '../../results/amounts';
import { describeSelector } from '../../results/selector-words';
import { columnsOf, UNITS } from '../../results/tables/table';
import type { Content } from '../markup';
import { captioned, gallery, mostShapes, note, paragraph, type Chapter, type Subject } from '../page';
import { headedList, listMarkup } from '../table';
import { loadInWords, placeInWords, withLabels } from './words';

/** A checker needs every input, so these lists are cut short only when they are very long. */
const MOST_ROWS = 200;

export function loadsChapter(subject: Subject): Chapter {
  const { model, frame } = subject;
  const rows = Object.entries(model.loadCases).flatMap(([name, loads]) =>
    loads.length > 0
      ? loads.map((load, index) => [index === 0 ? name : '', ...loadInWords(load)])
      : [[name, 'None', '', '']],
  );
  const columns = columnsOf('Load case', 'Load', 'On', 'Size (X, Y, Z)');
  const list = listMarkup(columns, withLabels(frame, rows), MOST_ROWS);
  const cases = rows.length > 0 ? [list, figures(subject)] : paragraph('There are no load cases.');
  return { title: 'Loads', body: [cases, combinations(model), masses(subject)] };
}

function figures(subject: Subject): Content {
  const { frame, pictures } = subject;
  const drawable = [...frame.loadCases.entries()].filter(([, { points, lines }]) => points.length + lines.length > 0);
  const drawn = drawable.slice(0, 2 * mostShapes(subject)).map(([c, { name, gravity }]) => {
    const picture = pictures.loads(frame.cases[c].factors);
    return picture && captioned(picture, `${name}.`, gravity.some(Boolean) && 'Self-weight acts as well.');
  });
  return [gallery(drawn), drawable.length > drawn.length && note(`The first ${drawn.length} load cases are drawn.`)];
}

function combinations(model: Model): Content {
  const rows = Object.entries(model.combinations).map(([name, factors]) => {
    const terms = Object.entries(factors).map(([loadCase, factor]) => `${figure(factor, 6)} × ${loadCase}`);
    return [name, terms.join(' + ').replaceAll('+ −', '− ')];
  });
  return headedList('Combinations', columnsOf('Combination', 'Sum'), rows, MOST_ROWS);
}

function masses({ model, frame }: Subject): Content {
  const rows = model.masses.map((mass) => {
    if (mass.type === 'case') return [`the loads of "${mass.case}"`, `× ${figure(mass.factor)}`];
    if (mass.type === 'point') return [placeInWords(mass.at), amount(mass.mass, UNITS.mass)];
    return [describeSelector(mass.select), amount(mass.mass, UNITS.lineMass)];
  });
  return headedList('Added masses', columnsOf('On', 'Mass'), withLabels(frame, rows), MOST_ROWS);
}
