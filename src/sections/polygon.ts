export type SectionPoint = [y: number, z: number];
export type Loop = SectionPoint[];

interface AreaMoments {
  A: number;
  centroid: SectionPoint;
  /** ∫z² dA, ∫y² dA and ∫yz dA about the centroid. */
  Iy: number;
  Iz: number;
  Iyz: number;
}

/** The moments of the area inside anticlockwise loops, less that inside clockwise ones, by Green's theorem. */
export function areaMoments(loops: Loop[]): AreaMoments {
  let [A, Sy, Sz, yy, zz, yz] = [0, 0, 0, 0, 0, 0];
  for (const loop of loops) {
    loop.forEach(([y1, z1], i) => {
      const [y2, z2] = loop[(i + 1) % loop.length];
      const cross = y1 * z2 - y2 * z1;
      A += cross / 2;
      Sy += (cross * (y1 + y2)) / 6;
      Sz += (cross * (z1 + z2)) / 6;
      yy += (cross * (y1 * y1 + y1 * y2 + y2 * y2)) / 12;
      zz += (cross * (z1 * z1 + z1 * z2 + z2 * z2)) / 12;
      yz += (cross * (2 * y1 * z1 + y1 * z2 + y2 * z1 + 2 * y2 * z2)) / 24;
    });
  }
  const [y, z] = A === 0 ? [0, 0] : [Sy / A, Sz / A];
  return { A, centroid: [y, z], Iy: zz - A * z * z, Iz: yy - A * y * y, Iyz: yz - A * y * z };
}
