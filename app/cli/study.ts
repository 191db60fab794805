import { join } from 'node:path';
import { studyPenalty } from '../../src/analyses/penalty-study/study';
import { penaltyTable } from '../../src/analyses/penalty-study/table';
import { parseModel } from '../../src/analyses/registry';
import { describeNames } from '../../src/messages/problems';
import { csvText } from '../../src/report/csv';
import { openProject } from '../files/open';
import { saveFile } from '../files/save';
import { checkDestinations, deliverJson, STANDARD_OUTPUT } from './destinations';
import { tableLines } from './format';
import { progressReporter } from './progress';
import { print, remark, warningLines } from './terminal';

export interface StudyOptions {
  json?: string;
  csv?: string;
  case?: string;
  penalties?: number[];
  sourceUnits?: string;
}

/** Solves with a range of penalties, and compares each answer with that by Lagrange multipliers. */
export async function study(path: string, options: StudyOptions): Promise<void> {
  const { json, csv, penalties, sourceUnits } = options;
  checkDestinations(options, [path]);
  const { name, input, source, warnings } = await openProject(path, { sourceUnits });
  remark(warningLines(warnings));
  const settings = { case: options.case, penalties, onProgress: progressReporter() };
  const findings = studyPenalty(parseModel(input), source?.document, settings);

  const table = penaltyTable(findings);
  if (csv) saveFile(join(csv, `${table.name}.csv`), csvText(table));
  if (json) await deliverJson(json, findings);
  if (json === STANDARD_OUTPUT) return;
  print([
    `${name}: penalties against Lagrange multipliers, under ${describeNames(findings.cases)}`,
    ...tableLines(table, Infinity),
  ]);
}
