/** Marks a moment for the browser's profiler and for the benchmark. Only the latest of each name is kept. */
export function mark(name: 'edit' | 'arrays' | 'picture' | 'pick', detail?: object): void {
  performance.clearMarks(`batten:${name}`);
  performance.mark(`batten:${name}`, { detail });
}
