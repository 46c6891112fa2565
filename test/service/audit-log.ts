import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { audit, Database, formatAnchor } from '@waferline/platform';
import { Client } from 'pg';
import { embeddedSuperuserUrl } from '../../libs/platform/src/embedded/embedded-database';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';

const NOTE = { actor: 'ada@ledger.example', action: 'test.note', subject: 'test', text: 'Noted.' };

/** Declares the tests, on a server that is started for others too. `running` gives it once it is up. */
export function auditLogTests(running) {
  const folder = temporaryFolder();
  let platform, inside, server, superuser, token, other, head;

  const idOf = (secret) => secret.split('_')[1];
  const write = (event, as = token) =>
    inside.database.forTenant(idOf(as), (tx) => audit(tx, { ...NOTE, ...event }));
  const get = (path, as = token) => platform.request(as, `/api/v1/audit${path}`);
  const json = async (...args) => (await get(...args)).json();
  const numbers = async (query) => (await json(`?${query}`)).nodes.map(({ number }) => number);
  const graphql = async (query, as = token) =>
    (await platform.request(as, '/graphql', 'POST', { query })).json();
  const cli = (...args) =>
    runCli(['audit', ...args], { env: { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: token } });
  const offline = (...args) =>
    runCli(['audit', 'verify', ...args], { env: { WAFERLINE_URL: '', WAFERLINE_TOKEN: '' } });

  /** Runs statements on the tenant's rows as a superuser who has turned the trigger off. */
  const tamper = (sql) =>
    superuser.query(`
      ALTER TABLE audit_entries DISABLE TRIGGER append_only;
      ${sql};
      ALTER TABLE audit_entries ENABLE ALWAYS TRIGGER append_only`);

  beforeAll(async () => {
    ({ platform, inside, server } = running());
    ({ token } = await platform.createTenant('ledger'));
    ({ token: other } = await platform.createTenant('busy'));
    await write({ project: 'p', details: { n: 1 } });
    await write({
      project: 'p',
      action: 'test.other',
      subject: 'upload 1',
      text: '=HYPERLINK("x"), then\na line',
    });
    await write({ actor: 'bob@ledger.example', action: 'testing.note', subject: 'upload 10' });
    head = formatAnchor(await write({ text: '\ufeffa\0b\ud800\u001b[2J', details: { 'k\0': '\udc00' } }));
    superuser = new Client(embeddedSuperuserUrl(platform.dataDir));
    await superuser.connect();
    await superuser.query(`
      CREATE TEMP VIEW entries AS SELECT * FROM audit_entries WHERE tenant_id = '${idOf(token)}';
      CREATE TEMP TABLE original AS TABLE entries`);
  });
  afterEach(() => tamper('DELETE FROM entries; INSERT INTO audit_entries TABLE original'));
  afterAll(() => superuser?.end());

  test('no role can update, delete or truncate while the trigger stands', async () => {
    for (const [url, refusal] of [
      [server.applicationUrl, 'permission denied'],
      [server.ownerUrl, 'append-only'],
      [embeddedSuperuserUrl(platform.dataDir), 'append-only'],
    ]) {
      const client = new Client(url);
      await client.connect();
      try {
        await client.query("SELECT set_config('waferline.tenant', $1, false)", [idOf(token)]);
        for (const sql of [
          "UPDATE audit_entries SET text = ''",
          'DELETE FROM audit_entries',
          'TRUNCATE audit_entries',
        ])
          await expect(client.query(sql)).rejects.toThrow(refusal);
      } finally {
        await client.end();
      }
    }
    expect(await json('/verification')).toEqual({ intact: true, head, fault: null });
  });

  test.each([
    'version = 2',
    "at = at + interval '1 millisecond'",
    "actor = 'bob@ledger.example'",
    "action = 'test.other'",
    'project = NULL',
    "subject = 'other'",
    "text = text || ' '",
    `details = '{"n":2}'`,
    `details = '{"n":2,"n":1}'`,
    "details = 'no JSON'",
    'previous = hash',
    'hash = previous',
  ])("a superuser's SET %s is caught", async (change) => {
    await tamper(`UPDATE entries SET ${change} WHERE number = 3`);
    expect(await json('/verification')).toMatchObject({
      intact: false,
      head: null,
      fault: { kind: 'edited', number: 3 },
    });
    expect(await numbers('')).toHaveLength(6);
  });

  test.each([
    ['a deleted row', 'DELETE FROM entries WHERE number = 3', 'missing', 3],
    ['a renumbered row', 'UPDATE entries SET number = 9 WHERE number = 3', 'misplaced', 3],
    [
      'swapped rows',
      'UPDATE entries SET number = number + 10 WHERE number IN (3, 5); UPDATE entries SET number = 18 - number WHERE number > 10',
      'misplaced',
      3,
    ],
    ['a cut tail', 'DELETE FROM entries WHERE number > 4', 'missing', 5],
    ['an emptied log', 'DELETE FROM entries', 'missing', 1],
  ])('it catches %s', async (_, sql, kind, number) => {
    await tamper(sql);
    const { data } = await graphql(
      `{ auditVerification(anchors: ["${head}"]) { intact fault { kind number } } }`,
    );
    expect(data.auditVerification).toEqual({ intact: false, fault: { kind, number } });
  });

  test("another tenant's whole log does not pass for this one's", async () => {
    await tamper(`DELETE FROM entries; INSERT INTO audit_entries
      SELECT (jsonb_populate_record(e, '{"tenant_id": "${idOf(token)}"}')).* FROM audit_entries e WHERE tenant_id = '${idOf(other)}'`);
    expect((await json('/verification')).fault).toMatchObject({ kind: 'edited', number: 1 });
  });

  test('a tail that was cut and has grown again differs from its anchor', async () => {
    await tamper('DELETE FROM entries WHERE number = 6');
    const regrown = formatAnchor(await write({}));
    expect(await json(`/verification?anchor=${regrown}`)).toMatchObject({ intact: true });
    expect((await json(`/verification?anchor=${regrown}&anchor=${head}`)).fault).toMatchObject({
      kind: 'rewritten',
      number: 6,
    });
  });

  test('concurrent writers, of whom some roll back, leave one chain without gaps', async () => {
    const abroad = new Database(
      `${server.applicationUrl}&options=${encodeURIComponent('-c TimeZone=Asia/Tokyo')}`,
    );
    const started = Date.now();
    // More entries than the verifier reads at once.
    const outcomes = await Promise.allSettled(
      Array.from({ length: 44 }, (_, writer) =>
        (writer % 2 ? abroad : inside.database).forTenant(idOf(other), async (tx) => {
          for (let i = 0; i < 25; i++) await audit(tx, NOTE);
          if (writer % 11 === 0) throw new Error('Rolled back');
        }),
      ),
    ).finally(() => abroad.close());
    expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual(Array(4).fill('Rolled back'));
    expect(await json('/verification', other)).toMatchObject({
      intact: true,
      head: expect.stringMatching(/^1002:/),
    });
    const times = (await json('?action=test&first=5000', other)).nodes.map(({ at }) => Date.parse(at));
    expect(times).toEqual(times.toSorted((a, b) => b - a));
    expect(times.filter((time) => time < started || time > Date.now() + 1)).toEqual([]);
    expect(await json('/verification')).toEqual({ intact: true, head, fault: null });
  });

  test("approvers and administrators read their own tenant's log, and nobody else does", async () => {
    const engineer = await platform.createToken('busy', 'eve@busy.example', 'engineer');
    for (const path of ['', '.csv', '.jsonl', '/choices', '/verification'])
      expect([path, (await get(path, engineer)).status]).toEqual([path, 403]);
    for (const field of [
      'auditEntries { totalCount }',
      'auditChoices { actors }',
      'auditVerification { intact }',
    ])
      expect((await graphql(`{ ${field} }`, engineer)).errors[0].extensions.code).toBe('forbidden');
    await platform.createToken('busy', 'eve@busy.example', 'approver');
    expect((await json('?first=4', engineer)).nodes.map(({ actor, action }) => `${actor} ${action}`)).toEqual(
      ['token.create', 'user.set-role', 'token.create', 'user.create'].map((action) => `operator ${action}`),
    );
    expect(await json('?project=p', engineer)).toMatchObject({ totalCount: 0 });
    expect(await json('/choices')).toEqual({
      actors: ['ada@ledger.example', 'bob@ledger.example', 'operator'],
      actions: ['tenant.create', 'test.note', 'test.other', 'testing.note', 'token.create'],
      projects: ['p'],
    });
  });

  test('the list is filtered, and new entries shift no page', async () => {
    const { nodes, pageInfo, totalCount } = await json('?first=4');
    expect([totalCount, nodes[0].text]).toEqual([6, '\ufeffa\ufffdb\ufffd\u001b[2J']);
    expect(await numbers('actor=Bob@ledger.example')).toEqual([5]);
    expect(await numbers('action=test')).toEqual([6, 4, 3]);
    expect(await numbers('action=test.note&project=p')).toEqual([3]);
    expect(await numbers('through=3&after=6')).toEqual([3, 2, 1]);
    expect(await numbers('subject=upload 1')).toEqual([4]);
    expect([await numbers(`since=${nodes[3].at}`), await numbers(`before=${nodes[3].at}`)]).toEqual([
      [6, 5, 4, 3],
      [2, 1],
    ]);
    const { data } = await graphql(
      '{ auditEntries(filter: {project: "p", actor: null}, after: "4") { totalCount nodes { details } } }',
    );
    expect(data.auditEntries).toEqual({ totalCount: 2, nodes: [{ details: { n: 1 } }] });
    await write({});
    expect(await numbers(`first=4&after=${pageInfo.endCursor}`)).toEqual([2, 1]);
    for (const path of [
      '?user=a',
      '?since=2026-02-30',
      '.csv?before=2026-03-01T12:00',
      '?actor=%00',
      '?after=99999999999',
      '/verification?anchor=6',
      `/verification?anchors=${head}`,
    ])
      expect([path, (await get(path)).status]).toEqual([path, 400]);
  });

  test('CSV holds no formula', async () => {
    expect(parseCsv(await (await get('.csv?project=p')).text())).toMatchObject([
      { number: '3', details: '{"n":1}' },
      { number: '4', text: `'=HYPERLINK("x"), then\na line` },
    ]);
  });

  test('the CLI lists, exports and verifies, and exits 1 naming an edited row', async () => {
    const file = join(folder, 'audit.jsonl');
    const listed = await cli('list', '--action', 'test', '--first', '1');
    expect(listed.stdout).toMatch(/\n6 .* test\.note .*\?\[2J\n1 of 3 entries.*--after 6/);
    expect((await cli('export', '-o', file)).status).toBe(0);
    expect(await offline(file, '--anchor', head)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`\n${head}\n`),
    });
    writeFileSync(file, readFileSync(file, 'utf8').replace(/[^\n]*\n$/, ''));
    expect(await offline(file, '--anchor', head)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Entry 6 is missing'),
    });

    await tamper("UPDATE entries SET actor = 'bob@ledger.example' WHERE number = 4");
    expect(await cli('verify')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Entry 4 was edited'),
    });
  });

  test('the CLI passes neither an empty file nor a refused export', async () => {
    const [empty, refused] = ['empty.jsonl', 'refused.csv'].map((name) => join(folder, name));
    writeFileSync(empty, '');
    expect(await offline(empty)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('holds no entry'),
    });
    expect(await cli('export', '-o', refused, '--since', 'today')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('since: is neither'),
    });
    expect([refused, `${refused}.partial`].filter(existsSync)).toEqual([]);
  });
}
