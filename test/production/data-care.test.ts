import { join } from 'node:path';
import { openEmbeddedDatabase } from '@waferline/platform';
import { embeddedSuperuserUrl } from '../../libs/platform/src/embedded/embedded-database';
import { answersOf } from '../fixtures/backups/answers';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { startPlatform } from '../support/platform';
import { backupTests } from './data-care/backups';
import { scrubTests } from './data-care/scrub';
import { tenantTests } from './data-care/tenants';
import { expectedOf, fixtureFile, newFile, site, siteBeside, VERSIONS } from './data-care/world';

describe.each(VERSIONS)('the backup that version %s made', (version) => {
  const expected = expectedOf(version);
  const dataDir = join(temporaryFolder(), 'not', 'there');
  const [fab, lab] = expected.tenants;
  const world = { dataDir, fab, lab, fixture: fixtureFile(version) };
  const sites = [];
  let restored, postgres, counts;

  beforeAll(async () => {
    restored = await runCli(['admin', 'restore', world.fixture, '--data-dir', dataDir]);
    postgres = await openEmbeddedDatabase(dataDir);
    const { ownerUrl, applicationUrl } = postgres;
    const urls = { ownerUrl, applicationUrl, superuserUrl: embeddedSuperuserUrl(dataDir) };
    sites.push((world.served = site(urls, { WAFERLINE_OBJECTS_DIR: join(dataDir, 'objects') })));
    world.newSite = async (storeEnv) => sites[sites.push(await siteBeside(world.served, urls, storeEnv)) - 1];
    counts = await world.served.contents();
    world.platform = await startPlatform(dataDir);
  });

  afterAll(async () => {
    for (const { database } of sites) await database.close();
    await world.platform?.stop({ keep: true });
    await postgres?.close();
  });

  test('restores to a folder that does not exist, with every row', () => {
    expect(restored).toMatchObject({ status: 0, stdout: expect.stringContaining('Restored 2 tenants') });
    expect(counts).toMatchObject(
      Object.fromEntries(Object.entries(expected.rows).map(([table, rows]) => [table, { rows }])),
    );
  });

  test.each(expected.tenants)(
    'gives the tokens of $name the same results, files and audit log',
    async (tenant) => {
      const { token, answers } = tenant;
      expect(await answersOf(world.platform.url, token, Object.keys(answers))).toMatchObject(answers);
      expect(answers['audit/verification'].intact).toBe(true);
    },
  );

  test('takes the same passwords', async () => {
    const { email, password } = fab;
    const answer = await world.platform.request(undefined, '/api/v1/session', 'POST', { email, password });
    expect(answer.headers.get('set-cookie')).toContain('wl1_');
  });

  test('signs its release with the same key', async () => {
    const { project, name, fingerprint } = fab.release;
    const [bundle, env] = [
      newFile('release.zip'),
      { WAFERLINE_URL: world.platform.url, WAFERLINE_TOKEN: fab.token },
    ];
    await runCli(['release', 'export', name, '--project', project, '--raw', '-o', bundle], { env });
    expect(await runCli(['release', 'check', bundle, '--key', fingerprint])).toMatchObject({ status: 0 });
  });

  test('goes on with the tasks that were pending', async () => {
    await world.platform.idle(lab.token, lab.pendingProject);
    const answer = await world.platform.request(
      lab.token,
      `/api/v1/projects/${lab.pendingProject}/results.csv`,
    );
    expect(parseCsv(await answer.text()).filter(({ parameter }) => parameter === 'beta')).toHaveLength(3);
  });

  test('is found whole by the scrub', async () => {
    const { status, stdout } = await runCli(['admin', 'scrub', '--data-dir', dataDir]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/simulated-fab.*simulated-lab.*Nothing is damaged/s),
    ]);
  });

  if (version !== VERSIONS.at(-1)) return;
  describe('backups', () => backupTests(world));
  describe('the scrub', () => scrubTests(world));
  describe('tenants', () => tenantTests(world));
});
