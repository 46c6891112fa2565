const { compilerOptions } = require('./tsconfig.base.json');
const bundleLibraries = require('./test/support/bundle-libraries');
const bundlePackages = require('./test/support/bundle-packages');

/** Jest on Node 20 loads CommonJS only, so packages that are or import ES modules are compiled too. */
const ES_MODULE_PACKAGES = [
  '@nestjs',
  '@fastify/cookie',
  '@fastify/static',
  'path-to-regexp',
  'content-disposition',
  'cookie',
];

const common = {
  testEnvironment: 'node',
  // A global costs a call out of Jest's sandbox at every use, which slows the kernels severalfold.
  sandboxInjectedGlobals: ['Math', 'Number', 'Float64Array'],
  transform: {
    '^.+\\.(ts|m?js)$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
  transformIgnorePatterns: [`/node_modules/(?!(.*/node_modules/)?(${ES_MODULE_PACKAGES.join('|')})/)`],
  moduleNameMapper: Object.fromEntries(
    Object.entries(compilerOptions.paths).map(([name, [file]]) => [`^${name}$`, `<rootDir>/${file}`]),
  ),
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.nx', '<rootDir>/.waferline'],
  setupFiles: ['<rootDir>/test/support/compile-late.ts'],
  setupFilesAfterEnv: ['<rootDir>/test/support/matchers.ts'],
};

const suite = (displayName, ...folders) => ({
  ...common,
  displayName,
  testMatch: folders.map((folder) => `<rootDir>/${folder}/**/*.test.ts`),
});

const withSharedServer = {
  // The setup's Prisma leaves a global, which Jest would take from it after the first test file.
  testEnvironmentOptions: { globalsCleanup: 'off' },
  globalSetup: '<rootDir>/test/support/start-shared-server.ts',
  globalTeardown: '<rootDir>/test/support/stop-shared-server.ts',
};

const PROJECTS = [
  suite('unit', 'libs', 'apps'),
  suite('cli', 'test/cli'),
  { ...suite('service', 'test/service'), ...withSharedServer },
  suite('production', 'test/production'),
  suite('reference', 'test/reference'),
  { ...suite('browser', 'test/browser'), ...withSharedServer },
  suite('package', 'test/package'),
  suite('deploy', 'test/deploy'),
];

module.exports = async () => {
  // A bundle would hide its source from these.
  const needsSource = process.argv.some((word) =>
    /^--(watch|coverage|findRelated|onlyChanged|changedSince)/.test(word),
  );
  const bundled = { ...(await bundlePackages()), ...(needsSource ? {} : await bundleLibraries()) };
  return {
    testTimeout: 180_000,
    // Each test file leaves its modules behind, and collecting around them soon costs more than a new process.
    workerIdleMemoryLimit: '700MB',
    projects: PROJECTS.map((project) => ({
      ...project,
      moduleNameMapper: { ...project.moduleNameMapper, ...bundled },
    })),
  };
};
