import { operatorRows, subtractOperator } from '../../linalg/operator-rows';
import { condenseGram, packedSize } from '../../linalg/packed';
import { Scratch } from '../../linalg/scratch';
import type { Vec3 } from '../../nurbs/vector';
import type { Member, Patch } from '../../structure/frame';
import { POINT } from '../../structure/patch-point';
import type { Basis } from './basis';
import { bernoulli } from './bernoulli';
import { END_SHAPE, layoutFor, shapeEnd, type RodLayout } from './freedoms';
import { recordsOf, type Points } from './operator';
import { SAMPLE, sampleRod } from './sample';
import { FIELD, type RodTheory } from './theory';
import { timoshenko } from './timoshenko';

const THEORIES: Record<Member['theory'], RodTheory> = { bernoulli, timoshenko };

/** All that a rod takes from its member and its frame. */
export interface RodKind {
  theory: Member['theory'];
  /** The square root of the law's stiffness against each `STRAIN`. */
  roots: readonly number[];
  principalAngle: number;
  planeNormal?: number;
}

export function kindOf({ theory, law }: Member, planeNormal?: number): RodKind {
  return { theory, roots: law.stiffness.map(Math.sqrt), principalAngle: law.principalAngle, planeNormal };
}

/** What takes a rod's memory. Each is computed when it is first asked for. */
interface Parts {
  samples?: Float64Array;
  endShapes?: Float64Array;
  factor?: Float64Array;
}

const rooms = { samples: new Scratch(), endShapes: new Scratch(), factor: new Scratch() };
let inHand: { rod: Rod; parts: Parts } | undefined;
const endPoint = new Float64Array(SAMPLE.size);

/**
 * A patch with a basis on it. It has no position, so equal patches share one. Its parts take some kilobytes, and until
 * it is told to `keep` them they last only until another such rod is used.
 */
export class Rod implements Points {
  readonly theory: RodTheory;
  readonly layout: RodLayout;
  readonly table: Float64Array;
  /** From its start to its end. */
  readonly chord: Vec3;
  private kept: Parts | undefined = undefined;

  constructor(
    readonly patch: Patch,
    readonly kind: RodKind,
    readonly basis: Basis,
  ) {
    const { points } = patch;
    const last = points.length - 4;
    this.theory = THEORIES[kind.theory];
    this.layout = layoutFor(basis, this.theory.fields, kind.planeNormal);
    this.table = basis.table;
    this.chord = [points[last] - points[0], points[last + 1] - points[1], points[last + 2] - points[2]];
  }

  keep(): void {
    this.kept ??= noParts();
  }

  /** How many numbers its parts take. */
  get size(): number {
    return this.basis.points.length * SAMPLE.size + this.layout.atEnds * END_SHAPE + packedSize(this.layout.size);
  }

  get samples(): Float64Array {
    return (this.parts.samples ??= this.sample());
  }

  get endShapes(): Float64Array {
    return (this.parts.endShapes ??= this.shapeEnds());
  }

  /**
   * K = ∫ BᵀCB ds, packed, with the inner unknowns eliminated. Its last 6 × 6 block is that of the relative motion.
   * A caller that has the rod's `strainOperator` at hand may pass it.
   */
  factor(operator?: Float64Array): Float64Array {
    const { parts, layout } = this;
    if (parts.factor) return parts.factor;
    const factor = this.room(rooms.factor, packedSize(layout.size));
    condenseGram(strainRows(this, operator), strainCount(this), layout.size, layout.inner, factor);
    return (parts.factor = factor);
  }

  private get parts(): Parts {
    if (this.kept) return this.kept;
    if (inHand?.rod !== this) inHand = { rod: this, parts: noParts() };
    return inHand.parts;
  }

  private room(scratch: Scratch, length: number): Float64Array {
    return this.kept ? new Float64Array(length) : scratch.take(length);
  }

  private sample(): Float64Array {
    const { points, weights } = this.basis;
    const samples = this.room(rooms.samples, points.length * SAMPLE.size);
    for (let g = 0, at = 0; g < points.length; g++, at += SAMPLE.size) {
      sampleRod(this.patch, this.kind, points[g], samples, at);
      samples[at + SAMPLE.rootLength] = Math.sqrt(weights[g] * samples[at + POINT.speed]);
    }
    return samples;
  }

  private shapeEnds(): Float64Array {
    const shapes = this.room(rooms.endShapes, this.layout.atEnds * END_SHAPE);
    for (let i = 0; i < shapes.length; i++) shapes[i] = 0;
    for (let end = 0, at = 0; end < 2; end++) {
      sampleRod(this.patch, this.kind, end, endPoint, 0);
      at = shapeEnd(this.layout, endPoint, end === 1, shapes, at);
    }
    return shapes;
  }
}

const noParts = (): Parts => ({ samples: undefined, endShapes: undefined, factor: undefined });

/** How many strains a rod has at all its Gauss points together. */
export const strainCount = (rod: Rod): number => rod.basis.points.length * rod.theory.fields;

/**
 * The matrix B: a row for each strain at each Gauss point, and a column for each unknown. The rows are scaled by
 * √(stiffness × length), so that |B a|² is twice the strain energy. It is good until the next use of `rowBuffer`.
 */
export function strainRows(rod: Rod, operator = strainOperator(rod)): Float64Array {
  return operatorRows(operator, rod.theory.fields, rod.table, rod.layout, rod.endShapes, rod.layout.size);
}

/** B as it is known at each Gauss point, which is all that `subtractStrains` needs. It is good until B is next formed. */
export const strainOperator = ({ samples, theory, kind }: Rod): Float64Array =>
  recordsOf(samples, theory.strain, theory.strains, kind.roots);

const [amplitudeRoom, strainRoom] = [new Scratch(), new Scratch()];

/** out −= B a, for the unknowns a that have these amplitudes. */
export function subtractStrains(rod: Rod, operator: Float64Array, amplitudes: Float64Array, out: Float64Array): void {
  const { layout } = rod;
  const held = amplitudeRoom.take(FIELD.count * layout.functions);
  const left = strainRoom.take(strainCount(rod));
  for (let i = 0; i < held.length; i++) held[i] = amplitudes[i];
  for (let k = 0; k < left.length; k++) left[k] = out[k];
  subtractOperator(left, operator, layout.fields, rod.table, layout, held);
  for (let k = 0; k < left.length; k++) out[k] = left[k];
}
