import type { Drawing, DrawnCurve } from '../model/drawing';
import type { Model } from '../model/schema/model';
import { makeCurve } from '../nurbs/curve';

/**
 * Every curve that a model can select: its own `curves`, then its drawing's. One of its own has its name as its id,
 * with `#1`, `#2` and so on after a name that is taken more than once.
 */
export function drawnCurves(model: Pick<Model, 'curves'>, drawing?: Drawing): DrawnCurve[] {
  if (model.curves.length === 0) return drawing?.curves ?? [];
  const uses = new Map<string, number>();
  for (const { id } of drawing?.curves ?? []) uses.set(id, 1);
  for (const { name } of model.curves) uses.set(name, (uses.get(name) ?? 0) + 1);
  const numbers = new Map<string, number>();
  const idFor = (name: string): string => {
    if (uses.get(name) === 1) return name;
    let number = (numbers.get(name) ?? 0) + 1;
    while (uses.has(`${name}#${number}`)) number++;
    numbers.set(name, number);
    return `${name}#${number}`;
  };
  const own = model.curves.map((curve) => ({
    id: idFor(curve.name),
    name: curve.name,
    layer: curve.layer ?? '',
    hidden: false,
    curve: makeCurve(curve),
  }));
  return own.concat(drawing?.curves ?? []);
}
