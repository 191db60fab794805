/* eslint-disable @typescript-eslint/no-explicit-any -- the library's typings are wrong in too many places */
import { modelFor } from '../../native-bridge/assignments';
import { read3dm } from '../../native-bridge/read';
import { itemsOf, withRhino } from '../../native-bridge/rhino';
import { analyse } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import type { ModelInput } from '../../src/model/schema/model';

type Text = Record<string, string>;
export interface Tags {
  layer?: number;
  name?: string;
  text?: Text;
  set?: Record<string, unknown>;
}

/** Draws with the library itself, so that reading is not tested against Batten's own writing. */
function draughtsman(r: any, file: any) {
  const attributes = ({ layer = 0, name = '', text = {}, set = {} }: Tags = {}) => {
    const made = Object.assign(new r.ObjectAttributes(), { layerIndex: layer, name }, set);
    for (const [key, value] of Object.entries(text)) made.setUserString(key, value);
    return made;
  };
  const add = (geometry: unknown, tags?: Tags): string => file.objects().add(geometry, attributes(tags));
  const reference = (block: string, rows: number[] = []) => {
    const transform = r.Transform.identity();
    rows.forEach((value, i) => (transform[`m${i >> 2}${i & 3}`] = value));
    return new r.InstanceReference(block, transform);
  };
  return {
    r,
    file,
    add,
    reference,
    line: (from: number[], to: number[], tags?: Tags) => add(new r.LineCurve(from, to), tags),
    point: (at: number[], tags?: Tags) => add(new r.Point(at), tags),
    text: (text: Text) => Object.entries(text).forEach(([key, value]) => file.strings().set(key, value)),
    layer(name: string, { parent = -1, visible = true, text = {} as Text } = {}): number {
      const layer = Object.assign(new r.Layer(), { name, visible });
      if (parent >= 0) layer.parentLayerId = file.layers().findIndex(parent).id;
      for (const [key, value] of Object.entries(text)) layer.setUserString(key, value);
      return file.layers().add(layer);
    },
    block(name: string, contents: [geometry: unknown, tags?: Tags][]): string {
      const [table, geometry] = [file.instanceDefinitions(), contents.map(([item]) => item)];
      const tags = contents.map(([, item]) => attributes(item));
      return table.findIndex(table.add(name, '', '', '', [0, 0, 0], geometry, tags)).id;
    },
    /** Points are [x, y, z, weight], and the knots are Rhino's. */
    nurbs(degree: number, points: number[][], knots: number[]) {
      const curve = new r.NurbsCurve(3, true, degree + 1, points.length);
      points.forEach(([x, y, z, w = 1], i) => curve.points().set(i, [x * w, y * w, z * w, w]));
      knots.forEach((knot, i) => curve.knots().set(i, knot));
      return curve;
    },
    polycurve(...segments: unknown[]) {
      const curve = new r.PolyCurve();
      for (const segment of segments) curve.appendSegment(segment);
      return curve;
    },
    /** A quarter of the unit circle, from [1, 0, 0] to [0, 1, 0]. */
    quarter: () => r.ArcCurve.createFromArc(new r.Arc([0, 0, 0], 1, Math.PI / 2)),
  };
}

export type Draw = ReturnType<typeof draughtsman>;

/** A new file with the layer "Default", or else a changed copy of `from`. */
export function makeFile(
  draw: (tools: Draw) => unknown,
  { version = 7, units = 'Meters', from = undefined as Uint8Array | undefined } = {},
): Promise<Uint8Array> {
  return withRhino(({ api, own }) => {
    const r = api as any;
    const file = own(from ? r.File3dm.fromByteArray(from) : new r.File3dm());
    const tools = draughtsman(r, file);
    if (!from) {
      file.settings().modelUnitSystem = r.UnitSystem[units];
      tools.layer('Default');
    }
    draw(tools);
    return file.toByteArrayOptions(Object.assign(new r.File3dmWriteOptions(), { version }));
  });
}

/** A file as the library alone sees it. */
export function contentsOf(bytes: Uint8Array) {
  return withRhino((rhino) => {
    const file = rhino.own((rhino.api as any).File3dm.fromByteArray(bytes));
    const textOf = (holder: any): Text => Object.fromEntries(holder.getUserStrings());
    const layers = itemsOf<any>(rhino, file.layers()).map((layer) => ({
      index: layer.index as number,
      path: layer.fullPath as string,
      visible: layer.visible as boolean,
      text: textOf(layer),
    }));
    const objects = itemsOf<any>(rhino, file.objects()).map((object) => {
      const [attributes, geometry] = [object.attributes(), object.geometry()];
      const [from, to] = geometry.tangentAt ? geometry.domain : [];
      return {
        id: attributes.id as string,
        name: attributes.name as string,
        layer: layers.find(({ index }) => index === attributes.layerIndex)?.path,
        text: textOf(attributes),
        kind: geometry.constructor.name as string,
        valid: geometry.isValid as boolean,
        label: geometry.text as string | undefined,
        degree: (geometry.tangentAt && geometry.degree) as number | undefined,
        points: (geometry.tangentAt
          ? [0, 0.5, 1].map((t) => geometry.pointAt(from + t * (to - from)))
          : []) as number[][],
        vertices: (geometry.vertices?.().toPoint3dArray?.() ?? []) as number[][],
        colours: (geometry.vertexColors?.().count ?? 0) as number,
      };
    });
    const text = Object.fromEntries(Array.from({ length: file.strings().count }, (_, i) => file.strings().get(i)));
    return { version: file.archiveVersion as number, layers, objects, text: text as Text };
  });
}

/** Runs a .3dm as the command line does. */
export async function solveFile(source: Uint8Array, saved?: ModelInput) {
  const document = await read3dm(source, { sourceUnits: saved?.sourceUnits });
  const { input, own, warnings } = modelFor(document, saved);
  return { document, own, warnings, source, solution: analyse(parseModel(input), document) };
}

export const refusalOf = (work: Promise<unknown>) =>
  work.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error as Error & { code: string },
  );
