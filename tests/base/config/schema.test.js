import fs from 'node:fs';
import * as z from 'zod';
import { configSchema } from '../../../src/base/config/schema.ts';
import { checkout } from '../../support/files.js';

const file = `${checkout}/docs/config.schema.json`;

test('the published JSON Schema is the one that zod makes; delete the file to have it written anew', () => {
  const schema = {
    title: 'Sidecar configuration',
    ...z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' }),
  };
  const existed = fs.existsSync(file);
  if (!existed) fs.writeFileSync(file, `${JSON.stringify(schema, null, 2)}\n`);
  expect(existed).toBe(true);
  expect(JSON.parse(fs.readFileSync(file, 'utf8'))).toEqual(schema);
});

test('the manual names every top-level key', () => {
  const manual = fs.readFileSync(`${checkout}/docs/configuration.md`, 'utf8');
  expect(Object.keys(configSchema.shape).filter((key) => !manual.includes(`\`${key}`))).toEqual([]);
});
