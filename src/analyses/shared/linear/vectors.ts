import { basisAt } from '../../../elements/rod/basis';
import { RodMotion } from '../../../elements/rod/motion';
import { motionRows } from '../../../elements/rod/operator';
import { SAMPLE, sampleRod } from '../../../elements/rod/sample';
import { LoadRoom, patchLoad } from '../../../elements/rod/work';
import type { Matrix } from '../../../fem/block';
import type { Factor } from '../../../fem/factor';
import { addTo } from '../../../linalg/vector';
import type { PatchForce } from '../../../structure/frame';
import type { Loading } from '../../../structure/loading';
import type { Discrete } from './discrete';
import { settled } from './joints';

/** The work of a loading on a vector's unknowns. */
export function loadVector({ frame, system, block, rods }: Discrete, loading: Loading): Float64Array {
  const out = system.transformation.addForces(loading.nodes, new Float64Array(system.size));
  const room = new LoadRoom();
  rods.forEach((rod, p) => system.scatter(block, p, patchLoad(loading, frame.patches[p], p, rod, room), out));
  return out;
}

/** The static answer to a loading, by so many corrections with the factor of a matrix that is K, or is near it. */
export function solveLoading(
  discrete: Discrete,
  K: Matrix,
  factor: Factor,
  loading: Loading,
  caseName: string,
  corrections = 2,
): Float64Array {
  const { frame, joints, system } = discrete;
  const load = loadVector(discrete, loading);
  const x = addTo(new Float64Array(system.size), 1, settled(frame, joints, loading, caseName));
  for (let pass = 0; pass < corrections; pass++) addTo(x, 1, factor.solve(system.multiply(K, x, load.slice(), -1)));
  return x;
}

/** The work of a force on its patch's unknowns. */
export function patchForceLoad({ frame, rods }: Discrete, { patch, xi, force }: PatchForce): Float64Array {
  const rod = rods[patch];
  const [n, sample] = [rod.layout.size + 6, new Float64Array(SAMPLE.size)];
  sampleRod(frame.patches[patch], rod.kind, xi, sample, 0);
  const rows = motionRows(rod, 3, undefined, { samples: sample, table: basisAt(rod.basis, xi).table });
  return rows.subarray(0, n).map((x, i) => force[0] * x + force[1] * rows[n + i] + force[2] * rows[2 * n + i]);
}

export function addPatchForces(discrete: Discrete, forces: PatchForce[], out: Float64Array): Float64Array {
  for (const force of forces)
    discrete.system.scatter(discrete.block, force.patch, patchForceLoad(discrete, force), out);
  return out;
}

/** The displacement of every probe under a vector. */
export function probeDisplacements(discrete: Discrete, x: Float64Array): Float64Array {
  const { frame, rods } = discrete;
  const { scratch } = discrete.system;
  const out = new Float64Array(3 * frame.probes.length);
  const motion = new RodMotion();
  frame.probes.forEach(({ patch, xi }, i) => {
    discrete.system.gather(discrete.block, patch, x, scratch[0]);
    motion.set(rods[patch], scratch[0], 0).at(frame.patches[patch], xi, scratch[1]);
    out.set(scratch[1].subarray(0, 3), 3 * i);
  });
  return out;
}
