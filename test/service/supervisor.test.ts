import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { supervise } from '../../apps/cli/src/serve/supervisor';
import { liveProcess } from '../../libs/platform/src/embedded/processes';
import { SetupError } from '../../libs/platform/src/setup-error';

/** Every child records its id, knows which start it is, and lives until its channel closes. */
const PRELUDE = `
  const fs = require('node:fs');
  fs.appendFileSync(__filename + '.pids', process.pid + '\\n');
  const start = fs.readFileSync(__filename + '.pids', 'utf8').split('\\n').length - 1;
  process.on('disconnect', () => process.exit(1));`;
const READY = 'process.send({ ready: process.pid });';
const FAIL = "process.send({ failed: 'port taken' }, () => process.exit(1));";

let folder, supervisor, notices;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'waferline-supervisor-'));
  notices = jest.spyOn(console, 'error').mockImplementation(() => undefined);
});
afterEach(async () => {
  await supervisor.stop();
  notices.mockRestore();
  rmSync(folder, { recursive: true });
});

function start(bodies) {
  supervisor = supervise(
    Object.entries(bodies).map(([name, body]) => {
      const script = join(folder, `${name}.js`);
      writeFileSync(script, PRELUDE + body);
      return { name, script, env: { GREETING: `hello ${name}` } };
    }),
    { drainMs: 5000, listeners: new Map() },
  );
  return supervisor.ready;
}

function pidsOf(name) {
  const file = join(folder, `${name}.js.pids`);
  return existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean).map(Number) : [];
}

async function until(condition) {
  while (!condition()) await setTimeout(10);
}

test("gives each service's detail by name, and passes over other messages", async () => {
  const body =
    'process.send(null); process.send({ note: 1 }); process.send({ ready: process.env.GREETING });';
  expect(await start({ a: body, b: body })).toEqual({ a: 'hello a', b: 'hello b' });
});

test.each([
  [FAIL, 'bad: port taken'],
  ['process.exit(3);', 'bad ended before it was ready (status 3)'],
])('reports a service that does not come up: %s', async (body, message) => {
  const error = await start({ good: READY, bad: body }).catch((reason) => reason);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toBe(message);
  await supervisor.stop();
  expect([...pidsOf('good'), ...pidsOf('bad')].filter(liveProcess)).toEqual([]);
});

test('restarts a service that dies, even when a restart fails', async () => {
  const { a, b } = await start({ a: `if (start === 2) { ${FAIL} } else { ${READY} }`, b: READY });
  process.kill(a, 'SIGKILL');
  await until(() => pidsOf('a').length === 3);
  expect(notices.mock.calls.flat()).toEqual([
    'a ended (SIGKILL); starting it again',
    'a ended (port taken); starting it again',
  ]);
  expect(pidsOf('b')).toEqual([b]);
});

test('lets a service drain, and kills one that will not', async () => {
  const drain = "setTimeout(() => { fs.writeFileSync(__dirname + '/drained', ''); process.exit(0); }, 100)";
  const pids = await start({
    polite: `process.on('SIGTERM', () => ${drain}); ${READY}`,
    stubborn: `process.on('SIGTERM', () => {}); ${READY}`,
  });
  await Promise.all([supervisor.stop(), supervisor.stop()]);
  expect(existsSync(join(folder, 'drained'))).toBe(true);
  expect(Object.values(pids).filter(liveProcess)).toEqual([]);
  expect(notices).not.toHaveBeenCalled();
});

test('can be stopped before its services are ready', async () => {
  const ready = start({ slow: '' });
  await supervisor.stop();
  await expect(ready).rejects.toThrow('slow was stopped before it was ready');
});

test('drops a pending restart when it is stopped', async () => {
  const { a } = await start({ a: READY });
  const noticed = new Promise((resolve) => notices.mockImplementation(resolve));
  process.kill(a, 'SIGKILL');
  await noticed;
  await supervisor.stop();
  await setTimeout(1000);
  expect(pidsOf('a')).toEqual([a]);
});

test("keeps services out of the process group that a terminal's Ctrl-C reaches", async () => {
  const { a } = await start({ a: READY });
  // A negative id names a process group, and signal 0 only asks whether it exists.
  expect(() => process.kill(-a, 0)).not.toThrow();
});
