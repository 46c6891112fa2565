import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, parseAllDocuments } from 'yaml';
import { temporaryFolder } from '../support/cli';
import { helm, requireTool, ROOT, run } from './tools';

export const CHART = join(ROOT, 'deploy/chart');
export const EXAMPLE = ['--values', join(CHART, 'example-values.yaml')];
export const set = (...values) => values.flatMap((value) => ['--set', value]);
export const LEAST = set('image.repository=w', 'secrets.services=s,secrets.owner=o', 's3.endpoint=http://s3');

export const render = (...flags) =>
  parseAllDocuments(helm('template', 'waferline', CHART, '--namespace', 'fab', ...flags))
    .map((document) => {
      expect(document.errors).toEqual([]);
      return document.toJS();
    })
    .filter(Boolean);

export const ofKind = (manifests, ...kinds) => manifests.filter(({ kind }) => kinds.includes(kind));

/** Of infra/, without any secrets that it holds. */
export function copyOfInfra() {
  const root = temporaryFolder();
  cpSync(join(ROOT, 'infra'), join(root, 'infra'), {
    recursive: true,
    filter: (path) => !path.endsWith('/.env'),
  });
  return join(root, 'infra');
}

/** As Compose itself reads and checks the file, for which it asks no engine. */
export const composed = (infra, file = 'compose.yaml') =>
  parse(run('docker-compose', ['--file', file, 'config'], { cwd: infra, env: { PATH: process.env.PATH } }));

export const DOCKERFILE = readFileSync(join(ROOT, 'deploy/Dockerfile'), 'utf8');

const instructions = requireTool('dockerfile-ast').DockerfileParser.parse(DOCKERFILE).getInstructions();
const lastStage = instructions.slice(instructions.findLastIndex((one) => one.getKeyword() === 'FROM'));

/** The arguments of the last stage's instructions of one kind. */
export const inImage = (keyword) =>
  lastStage.filter((one) => one.getKeyword() === keyword).map((one) => one.getArgumentsContent());

export const IMAGE_ENV = Object.fromEntries(
  inImage('ENV').flatMap((line) => line.split(/\s+/).map((pair) => pair.split('='))),
);

/** Those of these environment variables that the product does not read. */
export function unknownOf(variables) {
  const read = run(
    'git',
    ['grep', '-ohE', '--untracked', '[A-Z][A-Z0-9]*_[A-Z0-9_]+', '--', 'apps', 'libs', ':!*.test.ts'],
    { cwd: ROOT },
  );
  const known = new Set([...read.split('\n'), 'NODE_EXTRA_CA_CERTS']);
  return variables.filter((name) => !known.has(name));
}
