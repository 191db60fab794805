import { basisAt } from '../../../elements/rod/basis';
import type { PatchForce } from '../../../elements/rod/field';
import { RodMotion } from '../../../elements/rod/motion';
import { motionRows } from '../../../elements/rod/operator';
import { SAMPLE, sampleRod } from '../../../elements/rod/sample';
import { patchLoad } from '../../../elements/rod/work';
import type { Loading } from '../../../structure/loading';
import { gatherPatch, scatterPatch, type Discrete } from './discrete';
import { scatterNodes } from './transfer';

/** The work of a loading on a vector's unknowns. */
export function loadVector(discrete: Discrete, loading: Loading): Float64Array {
  const { frame, freedoms, rods } = discrete;
  const out = new Float64Array(discrete.size);
  const [force] = discrete.scratch;
  scatterNodes(frame, freedoms, loading.nodes, out);
  rods.forEach((rod, p) => {
    patchLoad(loading, frame.patches[p], p, rod, force.fill(0));
    scatterPatch(discrete, p, force, 0, out);
  });
  return out;
}

const sample = new Float64Array(SAMPLE.size);

/** The work of a force on its patch's unknowns. */
export function patchForceLoad({ frame, rods }: Discrete, { patch, xi, force }: PatchForce): Float64Array {
  const rod = rods[patch];
  const n = rod.layout.size + 6;
  sampleRod(frame.patches[patch], rod.kind, xi, sample, 0);
  const rows = motionRows(rod, 3, undefined, { samples: sample, table: basisAt(rod.basis, xi).table });
  return rows.subarray(0, n).map((x, i) => force[0] * x + force[1] * rows[n + i] + force[2] * rows[2 * n + i]);
}

export function addPatchForces(discrete: Discrete, forces: PatchForce[], out: Float64Array): Float64Array {
  for (const force of forces) scatterPatch(discrete, force.patch, patchForceLoad(discrete, force), 0, out);
  return out;
}

/** The displacement of every probe under a vector. */
export function probeDisplacements(discrete: Discrete, x: Float64Array): Float64Array {
  const { frame, rods, scratch } = discrete;
  const out = new Float64Array(3 * frame.probes.length);
  const motion = new RodMotion();
  frame.probes.forEach(({ patch, xi }, i) => {
    gatherPatch(discrete, patch, x, scratch[0]);
    motion.set(rods[patch], scratch[0], 0).at(frame.patches[patch], xi, scratch[1]);
    out.set(scratch[1].subarray(0, 3), 3 * i);
  });
  return out;
}
