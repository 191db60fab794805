import { z } from 'zod';
import { fullResultSchema, modelJsonSchema } from '../../src/analyses/registry';
import { stream } from './terminal';

/** Draft 7 is the newest that editors follow in full. */
const JSON_SCHEMAS = {
  model: (): object => modelJsonSchema(),
  result: (): object => ({
    title: 'Batten result',
    ...z.toJSONSchema(fullResultSchema, { target: 'draft-7', io: 'input' }),
  }),
};

export const schemaText = (format: keyof typeof JSON_SCHEMAS): string =>
  `${JSON.stringify(JSON_SCHEMAS[format](), null, 2)}\n`;

export const printSchema = (format: keyof typeof JSON_SCHEMAS): Promise<void> => stream([schemaText(format)]);
