import { defineConfig } from 'rolldown';

/** Inlined and tree-shaken, because loading them file by file would dominate a short command. */
const INLINED =
  /^(@waferline\/|@oxc-project\/runtime|@stdlib\/|(mathjs|zod|yaml|papaparse|commander|fflate|fast-xml-parser|yauzl)($|\/))/;

const isPackage = (id) => !/^([./\0]|[a-z]:\\)/i.test(id);
const isOurs = (importer) => importer !== undefined && !importer.includes('node_modules');

export default defineConfig({
  input: {
    cli: 'apps/cli/src/main.ts',
    'analysis-thread': 'apps/cli/src/analyze/thread-main.ts',
    api: 'apps/api/src/main.ts',
    simulator: 'apps/api/src/sweeps/simulator-main.ts',
    ingest: 'apps/ingest/src/main.ts',
    worker: 'apps/worker/src/main.ts',
    operations: 'libs/platform/src/operations/thread-main.ts',
  },
  platform: 'node',
  tsconfig: 'tsconfig.json',
  external: (id, importer) => isOurs(importer) && isPackage(id) && !INLINED.test(id),
  treeshake: {
    moduleSideEffects: [
      { test: /[\\/]libs[\\/]/, sideEffects: false },
      { test: /^(@prisma\/|pg$|bullmq$|ioredis$|pino$|prom-client$)/, external: true, sideEffects: false },
    ],
  },
  // keepNames: GraphQL and OpenAPI take their type names from class names.
  output: {
    dir: 'dist/node',
    format: 'cjs',
    cleanDir: true,
    keepNames: true,
    comments: false,
    sourcemap: true,
  },
});
