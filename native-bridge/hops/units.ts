import { quote } from '../../src/messages/problems';
import { unitsOf, type Units } from '../reading/units';
import { codeOf, withRhino } from '../rhino';
import { refuse } from './inputs';
import type { HopsRequest } from './protocol';

/** The units of the Rhino document that a request comes from. `sourceUnits` overrides them, as it does a file's. */
export async function readUnits(request: HopsRequest, sourceUnits?: string): Promise<Units> {
  const name = request.modelunits ?? '';
  const system = await withRhino(({ api }) => codeOf((api.UnitSystem as unknown as Record<string, unknown>)[name]));
  const units = unitsOf({ system, tolerance: request.absolutetolerance ?? 0 }, sourceUnits);
  if (units.units !== null || sourceUnits !== undefined || name === 'None') return units;
  const fault = name
    ? `Hops does not say how long the document's unit, ${quote(name)}, is`
    : "Hops did not send the document's unit";
  throw refuse(`${fault}. Name a usual one in Model, as in {"sourceUnits": "mm"}.`);
}
