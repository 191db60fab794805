/**
 * The messages of Hops, McNeel's Grasshopper component. It reads a description with `GET /ROUTE`, and then posts
 * every solve to `/solve`. Their only definition is src/compute.geometry/IO/Schema.cs in mcneel/compute.rhino3d.
 */
import { z } from 'zod';
import { BattenError, describeKey } from '../../src/messages/problems';
import type { Vec3 } from '../../src/nurbs/vector';

/** `data` is JSON once more. */
const item = z.object({ type: z.string().nullish(), data: z.string().nullish() }).nullable();

const request = z.object({
  pointer: z.string(),
  modelunits: z.string().nullish(),
  absolutetolerance: z.number().nullish(),
  values: z.array(z.object({ ParamName: z.string(), InnerTree: z.record(z.string(), z.array(item)).nullish() })),
});

export type Item = z.infer<typeof item>;
export type HopsRequest = z.infer<typeof request>;
export type Tree = HopsRequest['values'][number];

export interface Reply {
  values: Tree[];
  warnings: string[];
  errors: string[];
}

export const refusal = (message: string): Reply => ({ values: [], warnings: [], errors: [message] });

export function readRequest(body: string): HopsRequest {
  const { data, error } = request.safeParse(parseOrNothing(body.replace(/^\uFEFF/, '')));
  if (data) return data;
  const key = describeKey(error.issues[0].path);
  const fault = key ? `its "${key}" is missing or has the wrong form` : 'it is no JSON object';
  throw new BattenError('invalid-model', `This is not a request from Hops: ${fault}.`);
}

export function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Hops parses a number by the rules of the user's language, and in German "4.14" is 414. So no number has a decimal
 * point: that one is sent as 414e-2.
 */
export function numberItem(value: number): Item {
  if (!Number.isFinite(value)) throw new Error(`a result is ${value}`);
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { type: 'System.Double', data: `${whole}${fraction}e${Number(exponent) - fraction.length}` };
}

/** Hops 0.16 undoes no escapes, so the text is left with nothing that needs one. */
export function textItem(text: string): Item {
  const plain = text.replaceAll('"', '″').replaceAll('\\', '/');
  return { type: 'System.String', data: JSON.stringify(plain.replace(/\p{Cc}/gu, ' ')) };
}

export const vectorItem = ([X, Y, Z]: Vec3): Item => ({
  type: 'Rhino.Geometry.Vector3d',
  data: JSON.stringify({ X, Y, Z }),
});
