import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LIBRARIES = [
  'lib:rf-core',
  'lib:formats',
  'lib:spice',
  'lib:analysis',
  'lib:platform',
  'lib:catalogue',
];
const SERVER_PACKAGES = ['@nestjs/*', '@prisma/*', 'pg', 'bullmq', 'fastify'];
const TESTS = ['**/*.test.ts', '**/testing/**', 'test/**'];

/** Who may import whom; docs/architecture.md gives the reasons. */
const depConstraints = [
  { sourceTag: 'lib:rf-core', onlyDependOnLibsWithTags: [], bannedExternalImports: SERVER_PACKAGES },
  {
    sourceTag: 'lib:formats',
    onlyDependOnLibsWithTags: ['lib:rf-core'],
    bannedExternalImports: SERVER_PACKAGES,
  },
  {
    sourceTag: 'lib:spice',
    onlyDependOnLibsWithTags: ['lib:rf-core', 'lib:formats'],
    bannedExternalImports: SERVER_PACKAGES,
  },
  {
    sourceTag: 'lib:analysis',
    onlyDependOnLibsWithTags: ['lib:rf-core', 'lib:formats', 'lib:spice'],
    bannedExternalImports: SERVER_PACKAGES,
  },
  { sourceTag: 'lib:platform', onlyDependOnLibsWithTags: [] },
  { sourceTag: 'lib:catalogue', onlyDependOnLibsWithTags: LIBRARIES },
  { sourceTag: 'app:service', onlyDependOnLibsWithTags: LIBRARIES },
  { sourceTag: 'app:cli', onlyDependOnLibsWithTags: LIBRARIES },
  { sourceTag: 'app:web', onlyDependOnLibsWithTags: ['lib:rf-core'], bannedExternalImports: SERVER_PACKAGES },
];

export default defineConfig(
  { ignores: ['dist', '.nx', '.waferline', 'test-results', '**/generated'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['{apps,libs}/**/*.{ts,tsx}'],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        { depConstraints, checkDynamicDependenciesExceptions: ['@waferline/.*'] },
      ],
    },
  },
  {
    files: ['{apps,libs}/*/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: false }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: ['error', 'smart'],
    },
  },
  {
    files: ['libs/rf-core/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group: ['node:*'], message: 'rf-core runs in a browser.' }] },
      ],
    },
  },
  {
    files: ['apps/web/src/**'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
  { files: TESTS, languageOptions: { globals: globals.jest } },
);
