const { createHash } = require('node:crypto');
const { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { dependencies } = require('../../package.json');

const ROOT = join(__dirname, '../..');
const PACKAGES = [
  'mathjs',
  'zod',
  'yaml',
  ...Object.keys(dependencies).filter((name) => name.startsWith('@stdlib/')),
];

/** All of mathjs that source and tests import. Setting up the rest takes half a second. */
const OF_MATHJS = `create, parseDependencies, unitDependencies,
  add, complex, corr, divide, exp, identity, inv, lusolve, mean, multiply, quantileSeq, std, subtract`;

const fileOf = (name) => name.replace('/', '-');

/**
 * Jest loads a package anew for each test file, and these are hundreds of modules each, which took longer than the
 * tests. Gives a mapping to bundles of them, which are made once for each lockfile.
 */
module.exports = async function bundlePackages() {
  const key = createHash('sha256')
    .update(readFileSync(join(ROOT, 'package-lock.json')))
    .update(readFileSync(__filename));
  const dir = join(ROOT, 'node_modules/.cache', `bundled-${key.digest('hex').slice(0, 12)}`);
  if (!existsSync(dir)) {
    // Another run of Jest may be making the same.
    const partial = `${dir}.${process.pid}`;
    mkdirSync(partial, { recursive: true });
    writeFileSync(join(partial, 'entry.mjs'), `export { ${OF_MATHJS} } from 'mathjs';`);
    const entries = PACKAGES.map((name) => [
      fileOf(name),
      name === 'mathjs' ? join(partial, 'entry.mjs') : require.resolve(name),
    ]);
    const { build } = await import('rolldown');
    await build({
      input: Object.fromEntries(entries),
      platform: 'node',
      logLevel: 'silent',
      output: { dir: partial, format: 'cjs', comments: false },
    });
    try {
      renameSync(partial, dir);
    } catch (error) {
      if (!existsSync(dir)) throw error;
      rmSync(partial, { recursive: true });
    }
  }
  return Object.fromEntries(PACKAGES.map((name) => [`^${name}$`, join(dir, `${fileOf(name)}.js`)]));
};
