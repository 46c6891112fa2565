// Regenerates apps/api/schema.graphql and openapi.json from the source. It leaves dist alone, where a server may be running.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import config from '../rolldown.config.mjs';

const dir = 'node_modules/.cache/waferline-api';
await build({
  ...config,
  input: 'apps/api/src/contract/write.ts',
  output: { ...config.output, dir, sourcemap: false },
});
createRequire(import.meta.url)(resolve(dir, 'write.js'));
