import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';

/** Bundles a library's source, given by its path in the repository, and loads it. */
export async function load(input) {
  // Within the repository, so that the bundle finds the packages that it starts.
  const dir = mkdtempSync(join(import.meta.dirname, '../../node_modules/.bench-'));
  process.on('exit', () => rmSync(dir, { recursive: true }));
  const [cwd, file] = [join(import.meta.dirname, '../..'), join(dir, 'library.cjs')];
  const output = { file, format: 'cjs', codeSplitting: false };
  await build({
    cwd,
    input,
    platform: 'node',
    tsconfig: 'tsconfig.json',
    external: ['playwright-core'],
    output,
  });
  return createRequire(import.meta.url)(file);
}
