/** The value at x of each Lagrange polynomial on `nodes`, and its slope if there is room for it. */
export function lagrange(
  nodes: Float64Array,
  x: number,
  values: Float64Array = new Float64Array(nodes.length),
  slopes?: Float64Array,
): Float64Array {
  for (let i = 0; i < nodes.length; i++) {
    let value = 1;
    let slope = 0;
    for (let j = 0; j < nodes.length; j++) {
      if (j === i) continue;
      const inverse = 1 / (nodes[i] - nodes[j]);
      slope = (slope * (x - nodes[j]) + value) * inverse;
      value *= (x - nodes[j]) * inverse;
    }
    values[i] = value;
    if (slopes) slopes[i] = slope;
  }
  return values;
}

/** Each Lagrange polynomial on `nodes` in Bernstein form, by multiplying out its factors (ξ − ξⱼ)/(ξᵢ − ξⱼ). */
export function lagrangeInBernstein(nodes: Float64Array): number[][] {
  return Array.from(nodes, (node) => {
    let product = [1];
    for (const root of nodes.filter((other) => other !== node)) {
      const n = product.length;
      const raised = [...product, 0].map((value, k) => k * (1 - root) * (product[k - 1] ?? 0) - (n - k) * root * value);
      product = raised.map((value) => value / (n * (node - root)));
    }
    return product;
  });
}
