const { mkdirSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '../..');
const DIR = join(ROOT, 'node_modules/.cache/bundled-libraries');
const LIBRARIES = ['rf-core', 'formats', 'spice', 'analysis'];

/**
 * Gives a mapping from these libraries' public names to fresh bundles of their source. Jest would load their hundreds
 * of modules anew for each test file, and run them slowly. A library's own tests import its source by path.
 */
module.exports = async function bundleLibraries() {
  const { build } = await import('rolldown');
  mkdirSync(DIR, { recursive: true });
  const bundle = async (name) => {
    const { output } = await build({
      cwd: ROOT,
      input: `libs/${name}/src/index.ts`,
      platform: 'node',
      external: (id, importer) => importer !== undefined && /^[@a-z]/.test(id) && !/^([a-z]:|@oxc)/i.test(id),
      write: false,
      output: { format: 'cjs', comments: false, keepNames: true },
    });
    // Another run of Jest may be reading it.
    const [file, partial] = [`${name}.js`, `${name}.${process.pid}`].map((own) => join(DIR, own));
    writeFileSync(partial, output[0].code);
    renameSync(partial, file);
    return [`^@waferline/${name}$`, file];
  };
  return Object.fromEntries(await Promise.all(LIBRARIES.map(bundle)));
};
