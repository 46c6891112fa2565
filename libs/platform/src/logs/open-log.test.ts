import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { captureConsole, openLog } from './open-log';

const TOKEN = `wl1_0b5f2c1e-7a3d-4e8f-9c21-5d6e7f8a9b0c_${'3f'.repeat(32)}`;

function logOf(env = {}) {
  const lines = [];
  const log = openLog({ WAFERLINE_LOG_LEVEL: 'info', ...env }, 'api', {
    write: (line) => lines.push(JSON.parse(line)),
  });
  return { log, lines };
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test.each([
  [`sent ${TOKEN}.`, 'sent [hidden].'],
  [`https://w.example/invitation#${TOKEN}`, 'https://w.example/invitation#[hidden]'],
  ['postgresql://app:p@ss@db:5432/w', 'postgresql://app:[hidden]@db:5432/w'],
  ['redis://:pw@cache:6379', 'redis://:[hidden]@cache:6379'],
  ['/callback?code=Splx&state=af0&iss=x', '/callback?code=[hidden]&state=[hidden]&iss=x'],
  [
    '/b/k?X-Amz-Credential=AKIA&X-Amz-Signature=fe5',
    '/b/k?X-Amz-Credential=[hidden]&X-Amz-Signature=[hidden]',
  ],
  ['Bearer mF_9.B5f-4.1JqM0123456', 'Bearer [hidden]'],
  ['id eyJhbGciOiJSUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln', 'id [hidden]'],
  ['http://store:9000/bucket at 100%s', 'http://store:9000/bucket at 100%s'],
])('%s is logged as %s, wherever it stands', (text, shown) => {
  const { log, lines } = logOf();
  log.error({ deep: [{ text }], err: new Error('outer', { cause: new Error(text) }) }, text);
  expect(lines).toMatchObject([{ msg: shown, deep: [{ text: shown }], err: { cause: { message: shown } } }]);
});

test("the settings' secrets are hidden by value, and fields by name", () => {
  const folder = mkdtempSync(join(tmpdir(), 'waferline-'));
  writeFileSync(join(folder, 'key'), 'from-a-file\n');
  const { log, lines } = logOf({
    DATABASE_URL: 'postgresql://app:horse%2Fbattery@db/w',
    S3_SECRET_KEY_FILE: join(folder, 'key'),
  });
  rmSync(folder, { recursive: true });
  log.info({ headers: { cookie: 'a=b', Authorization: 'c' }, tokenId: '7' }, 'horse/battery, from-a-file');
  expect(lines).toMatchObject([
    { msg: '[hidden], [hidden]', headers: { cookie: '[hidden]', Authorization: '[hidden]' }, tokenId: '7' },
  ]);
});

test('an error keeps its type, message, code and frames, and nothing that a client has hung on it', () => {
  const { log, lines } = logOf();
  const properties = {
    code: '23505',
    command: { name: 'auth', args: ['of-redis'] },
    detail: 'Key (hash)=(of-a-row) already exists',
    client: { connectionParameters: { user: 'of-pg' } },
    stringtosign: 'of-minio',
  };
  log.error(Object.assign(new Error('refused', { cause: { body: 'of-a-provider' } }), properties));
  const quoting = new Error('Invalid call:\n{ hash: "of-prisma" }\n\nArgument `email` is missing.');
  log.error({ err: Object.assign(quoting, { name: 'PrismaClientValidationError' }) }, 'Failed');
  expect(lines.map(({ err }) => err)).toEqual([
    { type: 'Error', message: 'refused', code: '23505', stack: expect.stringContaining('open-log.test') },
    { type: quoting.name, message: 'Argument `email` is missing.', stack: expect.stringMatching(/^at /) },
  ]);
  expect(JSON.stringify(lines)).not.toMatch(/"of-|\(of-/);
});

test('a repeated warning is counted, and errors and other warnings are not held back', () => {
  const { log, lines } = logOf();
  for (let port = 0; port < 100; port++) log.warn({ err: new Error(`refused at ${port}`) }, 'Down');
  log.warn({ err: new Error('full') }, 'Down');
  log.error('Failed');
  log.error('Failed');
  expect(lines.map(({ level }) => level)).toEqual(['warn', 'warn', 'error', 'error']);
  jest.advanceTimersByTime(60_000);
  log.warn({ err: new Error('refused at 1') }, 'Down');
  expect(lines.slice(4).map(({ repeated }) => repeated)).toEqual([99, undefined]);
});

test("what a package writes to the console's error stream becomes a warning", () => {
  const { log, lines } = logOf();
  const release = captureConsole(log);
  console.error('Lost', { password: 'x' }, new Error(TOKEN));
  release();
  expect(lines).toMatchObject([{ level: 'warn', service: 'api', msg: 'Lost', err: { message: '[hidden]' } }]);
});
