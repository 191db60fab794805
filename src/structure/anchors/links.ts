import { unlessRefused } from '../../messages/problems';
import type { DrawnCurve } from '../../model/drawing';
import { connect, coversOf, type Network } from '../network/network';

/** Each round looks one joint further. This many tell apart all the bars of a grid of 80 bays. */
const MOST_ROUNDS = 40;

/** Saved models hold these numbers, so a change here would make their connections look changed. */
function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + Math.imul(value + 1, 0x297a2d39);
  return Math.imul(mixed ^ (mixed >>> 13), 0x9e3779b1) >>> 0;
}

const hashOf = (text: string): number => [...text].reduce((hash, letter) => mix(hash, letter.codePointAt(0)!), 0);

/**
 * A signature for each curve, which depends on how all the curves connect and on their layers, but not on their shape,
 * order or sense. Two share one only if their connections cannot tell them apart, as in a symmetric frame.
 */
export function linksOf(curves: DrawnCurve[], tolerance: number): number[] {
  const layers = curves.map(({ layer }) => hashOf(layer));
  const shapes = curves.map(({ curve }) => curve);
  const network = unlessRefused(() => connect(shapes, tolerance));
  // Curves that are too many to connect can still be found by where they lie.
  if (!network) return layers;
  const first = network.centreLines.map(({ curve }) => layers[curve]);
  const colours = refineColours(network, first);
  return layers.map(
    (layer, curve) => coversOf(network, curve).reduce((sum, { centreLine }) => sum + colours[centreLine], layer) >>> 0,
  );
}

/** Colour refinement (Weisfeiler and Leman): each centre line takes in the colours of those it meets, until no class splits. */
function refineColours({ stops, junctions }: Network, colours: number[]): number[] {
  for (let round = 0, classes = 0; round < MOST_ROUNDS; round++) {
    const atJunction = new Uint32Array(junctions.length);
    stops.forEach((own, centreLine) =>
      own.forEach(
        ({ junction }, i) => (atJunction[junction] += mix(colours[centreLine], Math.min(i, own.length - 1 - i))),
      ),
    );
    colours = stops.map((own, centreLine) => {
      const take = (hash: number, { junction }: { junction: number }): number => mix(hash, atJunction[junction]);
      return mix(colours[centreLine], Math.min(own.reduce(take, 0), own.reduceRight(take, 0)));
    });
    const count = new Set(colours).size;
    if (count === classes) break;
    classes = count;
  }
  return colours;
}
