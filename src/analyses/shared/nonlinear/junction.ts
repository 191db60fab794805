import type { Vec3 } from '../../../nurbs/vector';
import { weightOfNow, type Stepping } from '../../../elements/exact-rod/element';
import { freedomsOf } from '../../../elements/exact-rod/layout';
import { rotate, turnOf } from '../../../fem/pose';
import { addGapCurvature, gapOf, type Link } from '../../../elements/joint/gaps';
import type { NullMode } from '../mechanism/kinematics';
import { chooseCoordinates, type Coordinates, type Row } from '../../../fem/coordinates';
import type { Assembly, Block } from './assembly';
import type { State } from '../../../elements/exact-rod/mesh';

/** One row of a constraint. */
interface Restraint {
  link: Link;
  component: number;
  stiffness: number;
  /** Its place in a state's `forces`. */
  force: number;
  /** The twelve freedoms of its link. */
  freedoms: number[];
  /** The gap at which it carries nothing. */
  restGap: number;
  gap: number;
  gapBefore: number;
  /** How far the gap must close to match the force. */
  miss: number;
  /** With a finite stiffness, its stretch is a freedom of its own, and this is the stiffness on it. */
  spring?: Block;
}

/** What a junction is made from. `firstForce` and `force` are places in a state's `forces`. */
export interface JunctionParts {
  point: Vec3;
  nodes: number[];
  links: { link: Link; firstForce: number }[];
  nullModes: { nullMode: NullMode; force: number }[];
}

interface JunctionSetting {
  planeNormal?: number;
  drawnPose: Float64Array;
  /** Where nothing is stressed. It differs from the drawn pose by any imperfection. */
  restPose: Float64Array;
}

const freedomsOfNode = (node: number): number[] => [0, 1, 2, 3, 4, 5].map((c) => 6 * node + c);

/**
 * A node whose nodes are tied to each other or to the ground. In every iteration its rows are taken as coordinates:
 * Lagrange rows then leave the system, and their multipliers follow from equilibrium.
 */
export class Junction {
  readonly blocks: Block[] = [];
  readonly point: Vec3;
  private readonly freedoms: number[];
  private readonly curvatures = new Map<Link, Block>();
  private restraints: Restraint[];
  private repeats: Restraint[] = [];
  private nullModes: JunctionParts['nullModes'];
  private coordinates: Coordinates;
  private readonly unknowns: number[];

  constructor(
    { point, nodes, links, nullModes }: JunctionParts,
    private readonly assembly: Assembly,
    { planeNormal, drawnPose, restPose }: JunctionSetting,
  ) {
    this.freedoms = nodes.flatMap((node) => freedomsOf(planeNormal).map((c) => 6 * node + c));
    this.restraints = links.flatMap(({ link, firstForce }) => restraintsOf(link, firstForce, restPose));
    this.nullModes = nullModes;
    this.point = point;
    this.dropRedundantRows(drawnPose);
    this.coordinates = this.choose(drawnPose);
    this.unknowns = this.coordinates.owners.filter((row) => !this.isExact(row)).map(() => assembly.newUnknown(point));
    for (const restraint of this.restraints) {
      const { link, freedoms, stiffness } = restraint;
      if (!this.curvatures.has(link)) this.curvatures.set(link, this.addBlock(freedoms));
      if (stiffness < Infinity) restraint.spring = this.addBlock([assembly.newFreedom()]);
    }
  }

  private addBlock(freedoms: number[]): Block {
    this.blocks.push({ freedoms, matrix: new Float64Array(freedoms.length ** 2) });
    return this.blocks[this.blocks.length - 1];
  }

  /** Rows that repeat others as drawn are left out for good, so that an unconverged gap cannot make them lock a hinge. */
  private dropRedundantRows(drawnPose: Float64Array): void {
    const count = this.restraints.length;
    const idle = this.choose(drawnPose).dependent.filter(
      ({ row, coefficients }) => this.isExact(row) || !coefficients.some(Boolean),
    );
    const dropped = new Set(idle.map(({ row }) => row));
    this.repeats = this.restraints.filter((_, row) => dropped.has(row));
    this.restraints = this.restraints.filter((_, row) => !dropped.has(row));
    this.nullModes = this.nullModes.filter((_, nullMode) => !dropped.has(count + nullMode));
  }

  /** Pins follow the restraints, and are exact. −1 is no row. */
  private isExact(row: number): boolean {
    return row >= 0 && (this.restraints[row]?.stiffness ?? Infinity) === Infinity;
  }

  private choose(pose: Float64Array): Coordinates {
    const rowOf = (freedoms: number[], gradient: number[], stiffness: number): Row => ({
      terms: freedoms
        .map((freedom, i): [number, number] => [gradient[i] === 0 ? -1 : this.freedoms.indexOf(freedom), gradient[i]])
        .filter(([own]) => own >= 0),
      stiffness,
    });
    return chooseCoordinates(this.freedoms.length, [
      ...this.restraints.map(({ link, component, freedoms, stiffness }) =>
        rowOf(freedoms, gapOf(link, component, pose, pose).gradient, stiffness),
      ),
      ...this.nullModes.map(({ nullMode: { node, part, axis } }) =>
        rowOf(freedomsOfNode(node).slice(part, part + 3), rotate(turnOf(pose, node), axis), Infinity),
      ),
    ]);
  }

  /** Measures the gaps, and adds the forces that the constraints put on the nodes. */
  evaluate({ pose, forces }: State, before: Float64Array, stepping: Stepping | undefined, out: Float64Array): void {
    const now = weightOfNow(stepping);
    for (const restraint of this.restraints) {
      const { value, gradient } = gapOf(restraint.link, restraint.component, before, pose);
      const force = forces[restraint.force];
      const past = restraint.spring ? (1 - now) * restraint.gapBefore - force / restraint.stiffness : 0;
      restraint.gap = value - restraint.restGap;
      restraint.miss = restraint.gap + past / now;
      for (let i = 0; i < 12; i++) out[restraint.freedoms[i]] -= force * gradient[i];
    }
  }

  /** Takes a pose as the start of a time step. */
  startStep(pose: Float64Array): void {
    for (const restraint of this.restraints) {
      const { link, component, spring, restGap } = restraint;
      if (spring) restraint.gapBefore = gapOf(link, component, pose, pose).value - restGap;
    }
  }

  /** Fills its blocks, and tells the assembly how its freedoms follow from its unknowns. */
  linearise({ pose, forces }: State, stepping?: Stepping): void {
    for (const { matrix } of this.curvatures.values()) matrix.fill(0);
    for (const { link, component, force, spring, stiffness } of this.restraints) {
      const block = this.curvatures.get(link);
      if (block) addGapCurvature(link, component, pose, (stepping ? 0.5 : 1) * forces[force], block.matrix);
      if (spring) spring.matrix[0] = weightOfNow(stepping) * stiffness;
    }
    const { columns, owners } = (this.coordinates = this.choose(pose));
    const kept = owners.map((_, j) => j).filter((j) => !this.isExact(owners[j]));
    const express = (freedom: number, coefficientOf: (coordinate: number) => number): void =>
      this.assembly.express(freedom, this.unknowns, kept.map(coefficientOf));
    this.freedoms.forEach((freedom, i) => express(freedom, (j) => columns[j][i]));
    this.restraints.forEach(({ spring }, row) => {
      if (spring) express(spring.freedoms[0], (j) => this.coefficientOf(row, j));
    });
  }

  /** How a row's gap changes with a coordinate. */
  private coefficientOf(row: number, coordinate: number): number {
    const { owners, dependent } = this.coordinates;
    return dependent.find((each) => each.row === row)?.coefficients[coordinate] ?? Number(owners[coordinate] === row);
  }

  /** Sets the motion that closes every gap by its `miss`, as far as the rows allow. */
  closeGaps(motion: Float64Array): void {
    const { columns, owners, dependent } = this.coordinates;
    const misses = owners.map((row) => this.restraints[row]?.miss ?? 0);
    misses.forEach((miss, j) => {
      if (miss !== 0) this.freedoms.forEach((freedom, i) => (motion[freedom] -= miss * columns[j][i]));
    });
    for (const { row, coefficients } of dependent) {
      const { spring, miss } = this.restraints[row] ?? {};
      if (spring)
        motion[spring.freedoms[0]] = misses.reduce((left, closed, j) => left - closed * coefficients[j], miss);
    }
  }

  /** Sets the change of each row's force, from Newton's `motion` and the forces that it leaves `unbalanced`. */
  recover(motion: Float64Array, unbalanced: Float64Array, forces: Float64Array): void {
    const { columns, owners, dependent } = this.coordinates;
    for (const { spring, force } of this.restraints) {
      if (spring) forces[force] = spring.matrix[0] * motion[spring.freedoms[0]];
    }
    owners.forEach((row, j) => {
      if (!this.isExact(row)) return;
      let force = this.freedoms.reduce((sum, freedom, i) => sum + columns[j][i] * unbalanced[freedom], 0);
      for (const other of dependent) {
        const restraint = this.restraints[other.row];
        if (restraint?.spring) force -= other.coefficients[j] * forces[restraint.force];
      }
      forces[(this.restraints[row] ?? this.nullModes[row - this.restraints.length]).force] = force;
    });
  }

  /** How far the rows that were left out have opened, in radians or in parts of `size`. */
  largestRepeatedGap(pose: Float64Array, size: number): number {
    return this.repeats.reduce((most, { link, component, restGap }) => {
      const gap = Math.abs(gapOf(link, component, pose, pose).value - restGap);
      return Math.max(most, component < 3 ? gap / size : gap);
    }, 0);
  }

  /** The largest angle in any of its springs, as last evaluated. */
  get winding(): number {
    return this.restraints.reduce(
      (most, { component, gap }) => (component < 3 ? most : Math.max(most, Math.abs(gap))),
      0,
    );
  }

  strainEnergy(): number {
    return this.sumOverSprings(({ gap }) => 0.5 * gap ** 2);
  }

  dampingWork({ damping, duration }: Stepping): number {
    return this.sumOverSprings(({ gap, gapBefore }) => (damping.stiffness / duration) * (gap - gapBefore) ** 2);
  }

  private sumOverSprings(perStiffness: (restraint: Restraint) => number): number {
    return this.restraints.reduce((sum, each) => (each.spring ? sum + each.stiffness * perStiffness(each) : sum), 0);
  }
}

function restraintsOf(link: Link, firstForce: number, restPose: Float64Array): Restraint[] {
  const freedoms = [...freedomsOfNode(link.to), ...freedomsOfNode(link.node)];
  return link.constraint.stiffness.flatMap((stiffness, component) => {
    if (stiffness === 0) return [];
    const restGap = gapOf(link, component, restPose, restPose).value;
    const force = firstForce + component;
    return [{ link, component, stiffness, force, freedoms, restGap, gap: 0, gapBefore: 0, miss: 0 }];
  });
}
