import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { startServer } from '../support/server';
import { eventually } from '../support/waiting';

const ROOT = join(__dirname, '../..');
const INSTALL_MS = 1_200_000;

/** Only its owner can enter it. As root, PostgreSQL runs under another account, which so cannot reach the install. */
const home = temporaryFolder();
const [repository, project, refusals] = ['repository', 'project', 'refusals'].map((name) => join(home, name));
const bin = join(project, 'node_modules/.bin/waferline');

/** Without what `npm run` has added, which would lend the install the checkout's tools and settings. */
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^(npm_(?!config_(registry|cache|userconfig)$)|NODE_ENV$|NODE_PATH$|NX_)/.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.endsWith('.bin'))
    .join(delimiter),
  NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require "${join(__dirname, 'no-downloads.js')}"`,
  WAFERLINE_TEST_REFUSALS: refusals,
};

async function run(cwd, program, args, more = {}) {
  const options = { cwd, env: { ...process.env, ...env, ...more }, maxBuffer: Infinity };
  return (await promisify(execFile)(program, args, options)).stdout.trim();
}

const waferline = (args, more) => run(project, bin, args, more);

/** The checkout as it stands, uncommitted changes included, in a repository of its own. */
beforeAll(async () => {
  const listed = await run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of listed.split('\0'))
    if (path && statSync(join(ROOT, path), { throwIfNoEntry: false }))
      cpSync(join(ROOT, path), join(repository, path));
  const git = (...args) =>
    run(repository, 'git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args]);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--no-verify', '--message', 'Snapshot');

  writeFiles(join(project, 'lot'), simulatedFiles({ dies: 1 }));
  writeFileSync(join(project, 'package.json'), '{}');
  writeFileSync(refusals, '');
});

/** Of the checkout's build. Packing would make that anew, as the install from git shows. */
async function tarball() {
  cpSync(join(ROOT, 'dist'), join(repository, 'dist'), { recursive: true });
  const name = await run(repository, 'npm', ['pack', '--ignore-scripts', '--pack-destination', home]);
  return join(home, name);
}

test('a download by a script would be noticed', async () => {
  const server = createServer((_, response) => response.end()).listen(0, '127.0.0.2');
  await once(server, 'listening');
  const [script, notes] = [`fetch('http://127.0.0.2:${server.address().port}')`, join(home, 'trial')];
  const fetching = run(home, 'node', ['--eval', script], { WAFERLINE_TEST_REFUSALS: notes });
  await expect(fetching.finally(() => server.close())).rejects.toThrow('may not be asked');
  expect(readFileSync(notes, 'utf8')).toContain('127.0.0.2');
});

// The second takes the place of the first, and so finds its dependencies installed.
describe.each([
  ['the tarball of npm pack', 'file:', tarball],
  ['a git URL', 'git+file:', () => `git+${pathToFileURL(repository)}`],
])('an install from %s', (_, protocol, source) => {
  const out = join(project, `out-${protocol.replace(/\W/g, '-')}`);

  beforeAll(async () => {
    await run(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', await source()]);
  }, INSTALL_MS);

  test('takes all else from the registry, and none of the tools that build it', () => {
    const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
    const { 'node_modules/waferline': own, ...others } = packages;
    expect(own.resolved.startsWith(protocol)).toBe(true);
    const foreign = Object.values(others).filter(
      ({ resolved }) => resolved && !/\/-\/[^/]+\.tgz$/.test(resolved),
    );
    expect(foreign).toEqual([]);
    expect(Object.keys(others).filter((path) => /\/(prisma|nx|vite)$/.test(path))).toEqual([]);
  });

  test('analyses a lot', async () => {
    await waferline(['analyze', 'lot', '--out', out]);
    expect(readFileSync(join(out, 'results.csv'), 'utf8')).toContain('ft_peak');
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('<svg');
  });

  test('serves the dashboard, metrics, and the same results for an upload', async () => {
    const dataDir = join(out, 'data');
    const settings = { ...env, WAFERLINE_OPS_PORT: '0', WAFERLINE_LOG_LEVEL: 'info' };
    const server = await startServer(dataDir, settings, ['--workers', '1'], {
      bin,
      cwd: project,
      isQuiet: true,
    });
    try {
      expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
      const [, script] = /src="(\/assets\/[^"]+)"/.exec(await (await fetch(server.url)).text());
      expect((await fetch(server.url + script)).headers.get('content-type')).toContain('javascript');

      const token = (await waferline(['admin', 'create-tenant', 'fab', '--data-dir', dataDir]))
        .split('\n')
        .at(-1);
      await waferline(['upload', 'lot', '--project', 'p', '--wait'], {
        WAFERLINE_URL: server.url,
        WAFERLINE_TOKEN: token,
      });
      const results = await fetch(`${server.url}/api/v1/projects/p/results.csv`, {
        headers: { authorization: `Bearer ${token}` },
      });
      expect(await results.text()).toBe(readFileSync(join(out, 'results.csv'), 'utf8'));

      const operations = `http://127.0.0.1:${(await server.printed(/"port":(\d+)/))[1]}`;
      expect(await (await fetch(`${operations}/readyz`)).json()).toEqual({ status: 'ready', down: [] });
      await eventually(async () => {
        const metrics = await (await fetch(`${operations}/metrics`)).text();
        expect(metrics).toContain('_count{kind="analyse",outcome="done",process="worker"} 1\n');
        expect(metrics).toContain('waferline_tasks{kind="analyse",state="waiting",process="api"} 0\n');
      });
    } finally {
      await server.stop();
    }
  });

  test('has asked no other host for anything', () => {
    expect(readFileSync(refusals, 'utf8')).toBe('');
  });
});
