// Writes this version's backup and its expected answers to test/fixtures/backups.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../test/bench/load.mjs';

const root = join(import.meta.dirname, '..');
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
// Whatever installation the shell is set up for, the fixture is made on a data folder of its own, and is not encrypted.
for (const name of Object.keys(process.env))
  if (/^(DATABASE_|REDIS_|S3_|WAFERLINE_)/.test(name)) delete process.env[name];
await (await load('test/fixtures/backups/make.ts')).makeFixture(root, version);
