// Each folder uses only those before it in its list, types included. docs/architecture.md says what each holds.
const LAYERS = {
  src: 'nurbs messages linalg model sections structure fem elements solvers results design analyses report',
  'app/renderer': 'state document solving viewport project commands controls editors results panels',
};

const layerRules = Object.entries(LAYERS).flatMap(([root, list]) =>
  list.split(' ').map((folder, index, all) => ({
    name: `order-of-${root.split('/').at(-1)}`,
    severity: 'error',
    from: { path: `^${root}/${folder}/` },
    to: { path: `^${root}/`, pathNot: `^${root}/(${all.slice(0, index + 1).join('|')})/` },
  })),
);

export default {
  forbidden: [
    ...layerRules,
    { name: 'no-cycle-of-folders', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
  ],
  options: { includeOnly: '^(src|app/renderer)/', exclude: '^src/linalg/assembly/', tsPreCompilationDeps: true },
};
