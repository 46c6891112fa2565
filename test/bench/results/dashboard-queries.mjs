import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE = join(import.meta.dirname, '../../../apps/web/src');
const DEFINITIONS = new Map(
  readdirSync(SOURCE, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .flatMap((name) => [
      ...readFileSync(join(SOURCE, name), 'utf8').matchAll(/`\s*((?:query|fragment) (\w+)[^`]*)`/g),
    ])
    .map(([, text, name]) => [name, text]),
);

/** The dashboard's query of this name, with its fragments. */
export function dashboardQuery(name) {
  const names = new Set([name]);
  for (const one of names)
    for (const [, used] of DEFINITIONS.get(one).matchAll(/\.\.\.(\w+)/g)) names.add(used);
  return [...names].map((one) => DEFINITIONS.get(one).replace(/\s+/g, ' ')).join('\n');
}
