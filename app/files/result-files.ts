// What goes into each kind of result file. The code behind each is loaded only when it is asked for.
import { join } from 'node:path';
import type { WriteOptions } from '../../native-bridge/write';
import type { Solution } from '../../src/results/solution';
import type { Project } from './open';
import type { FileToSave } from './save';

export type RhinoOptions = Omit<WriteOptions, 'input' | 'source'>;

export async function tableFiles(folder: string, solution: Solution): Promise<FileToSave[]> {
  const { csvFiles } = await import('../../src/report/csv');
  return Object.entries(csvFiles(solution)).map(([name, text]) => [join(folder, name), text]);
}

export async function reportFile(path: string, title: string, solution: Solution): Promise<FileToSave> {
  const { reportHtml } = await import('../../src/report/report');
  return [path, reportHtml(solution, { title })];
}

export async function rhinoFile(
  path: string,
  { own, source }: Project,
  solution: Solution,
  options: RhinoOptions,
): Promise<FileToSave> {
  const { write3dm } = await import('../../native-bridge/write');
  return [path, await write3dm(solution, { ...options, input: own, source: source?.bytes })];
}
