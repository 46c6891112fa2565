import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import {
  embeddedSuperuserUrl,
  openEmbeddedDatabase,
} from '../../libs/platform/src/embedded/embedded-database';
import { Child, freePort } from '../production/support/child';
import { startS3 } from '../production/support/s3';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { eventually } from '../support/waiting';
import { composed, copyOfInfra, IMAGE_ENV, inImage, LEAST, ofKind, render } from './sources';
import { ROOT, run } from './tools';

/** Not `run`, which would block the way to S3 that this process serves. */
const execute = async (program, args, env) =>
  (await promisify(execFile)(program, args, { env: { PATH: process.env.PATH, ...IMAGE_ENV, ...env } }))
    .stdout;

/** The files that the image's last stage copies, from the checkout's build and packages. Gives the command. */
function layOutImage() {
  const app = temporaryFolder();
  for (const line of inImage('COPY')) {
    const paths = line.split(' ');
    const target = paths.pop();
    for (const source of paths.map((path) => path.replace('/app/', ''))) {
      const to = join(app, target === './' ? source : target);
      mkdirSync(dirname(to), { recursive: true });
      if (source === 'node_modules') symlinkSync(join(ROOT, source), to);
      else cpSync(join(ROOT, source), to, { recursive: true });
    }
  }
  return join(app, /ln -s \/app\/(\S+)/.exec(inImage('RUN').join())[1]);
}

/**
 * Runs what Compose and the chart would run, with their arguments and variables, as plain processes. Only addresses
 * are changed, and s3rver with its fixed keys stands in for MinIO.
 */
export function rehearsalTests() {
  const children = [];
  let dataDir, postgres, s3, services, waferline, local;

  const start = (...args) => children[children.push(new Child(...args)) - 1].start();
  const command = (args, env) => execute(waferline, args, env);

  beforeAll(async () => {
    const infra = copyOfInfra();
    run(join(infra, 'make-secrets.sh'), []);
    ({ services } = composed(infra));
    waferline = layOutImage();

    dataDir = mkdtempSync(join(tmpdir(), 'waferline-'));
    postgres = await openEmbeddedDatabase(dataDir);
    const superuser = new URL('/postgres', embeddedSuperuserUrl(dataDir));
    const psql = (...args) =>
      run('psql', ['--no-psqlrc', superuser.href, ...args], {
        env: { PATH: process.env.PATH, ...services.postgres.environment },
      });
    psql('-c', 'DROP DATABASE waferline', '-c', 'DROP ROLE waferline_owner, waferline_app');
    psql('--file', services.postgres.volumes.find((volume) => volume.includes('initdb')).split(':')[0]);

    const redisPort = String(await freePort());
    const [redis, ...flags] = services.redis.command;
    await start(redis, [...flags, '--bind', '127.0.0.1', '--port', redisPort], { ready: /Ready to accept/ });
    const [, check, ...words] = services.redis.healthcheck.test;
    const ping = (env) =>
      run(check, ['-p', redisPort, ...words], { env: { PATH: process.env.PATH, ...env } });
    expect(ping(services.redis.environment)).toBe('PONG\n');
    expect(() => ping({})).toThrow('NOAUTH');

    s3 = await startS3();
    local = (env) => ({
      ...JSON.parse(
        JSON.stringify(env)
          .replaceAll('@postgres:5432', `@${superuser.host}`)
          .replace('@redis:6379', `@127.0.0.1:${redisPort}`),
      ),
      ...s3.env,
    });
  });

  afterAll(async () => {
    await Promise.all(children.map((child) => child.kill()));
    await s3?.stop();
    await postgres?.close();
    rmSync(dataDir, { recursive: true });
  });

  /** Each has `args`, `env`, and an `isHealthy` that throws if it is not. The gateway is to listen at `url`. */
  async function rehearse(tenant, migration, workloads, url) {
    expect(await command(migration.args, migration.env)).toContain('up to date');
    const running = await Promise.all(
      workloads.map(({ args, env }) =>
        start(waferline, args, { env: { ...IMAGE_ENV, ...env }, ready: /"msg":"Started"/ }),
      ),
    );
    for (const { isHealthy } of workloads) await eventually(isHealthy);

    const token = (await command(['admin', 'create-tenant', tenant], workloads[0].env))
      .trim()
      .split('\n')
      .at(-1);
    const lot = writeFiles(temporaryFolder(), simulatedFiles({ dies: 1 }));
    await command(['upload', lot, '--project', 'p', '--wait'], {
      WAFERLINE_URL: url,
      WAFERLINE_TOKEN: token,
    });
    const results = await fetch(`${url}/api/v1/projects/p/results.csv`, {
      headers: { authorization: `Bearer ${token}` },
    });
    expect(await results.text()).toContain('ft_peak');
    expect(await (await fetch(url)).text()).toContain('/assets/');
    await Promise.all(running.map((child) => child.kill()));
  }

  test('Compose', async () => {
    const host = '127.0.42.1';
    const [program, ...check] = JSON.parse(/\[.*\]/.exec(inImage('HEALTHCHECK')[0])[0]);
    const workloads = [];
    for (const service of Object.values(services).filter((one) => one.command[0] === 'run')) {
      const env = local({ ...service.environment, WAFERLINE_OPS_PORT: String(await freePort()) });
      const args = service.command.map((word) => word.replace('0.0.0.0', host));
      workloads.push({ args, env, isHealthy: () => execute(program, check, env) });
    }
    const port = Number.parseInt(services.gateway.ports[0].split(':').at(-1));
    const migration = { args: services.migrate.command, env: local(services.migrate.environment) };
    await rehearse('compose', migration, workloads, `http://${host}:${port}`);
  });

  test('the chart', async () => {
    const secrets = services.migrate.environment;
    const manifests = render(...LEAST);
    const [migration, ...workloads] = [...ofKind(manifests, 'Job'), ...ofKind(manifests, 'Deployment')].map(
      ({ spec }, i) => {
        // An address for each, as pods have, so that the ports stay as they are.
        const host = `127.0.43.${i + 1}`;
        const [container] = spec.template.spec.containers;
        const at = (port) =>
          `http://${host}:${container.ports.find(({ name }) => name === port)?.containerPort}`;
        const variables = container.env.map(({ name, value, valueFrom }) => [
          name,
          value?.replace('0.0.0.0', host) ?? secrets[valueFrom.secretKeyRef.key],
        ]);
        return {
          name: container.name,
          at,
          args: container.args.map((word) => word.replace('0.0.0.0', host)),
          env: local(Object.fromEntries(variables)),
          async isHealthy() {
            for (const { httpGet } of [
              container.startupProbe,
              container.livenessProbe,
              container.readinessProbe,
            ])
              expect((await fetch(at(httpGet.port) + httpGet.path)).status).toBe(200);
            if (container.name === 'gateway')
              expect(await (await fetch(`${at('operations')}/metrics`)).text()).toMatch(
                /^waferline_tasks\{kind="read",state="waiting"\}/m,
              );
          },
        };
      },
    );
    await rehearse(
      'chart',
      migration,
      workloads,
      workloads.find(({ name }) => name === 'gateway').at('http'),
    );
  });
}
