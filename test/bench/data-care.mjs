// Times backup, restore, scrub and a tenant's export, import and deletion on a simulated lot.
// Usage: npm run bench:care -- [--wafers 10] [--ballast GB]
// Ballast is one further object of that size, which shows that memory does not grow with the archive.
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  ftruncateSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { randomBytes, randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { load } from './load.mjs';
import { FILES_A_WAFER, writeColdLot } from './lot/cold-lot.mjs';
import { CLI_ARGS } from './measure.mjs';

const { values } = parseArgs({
  options: { wafers: { type: 'string', default: '10' }, ballast: { type: 'string', default: '0' } },
});
const [wafers, ballast] = [Number(values.wafers), Math.round(1e9 * Number(values.ballast))];
const { startServer } = await load('test/support/server.ts');
const { openEmbeddedDatabase } = await load('libs/platform/src/embedded/embedded-database.ts');
const scratch = mkdtempSync(join(tmpdir(), 'waferline-'));
const at = (name) => join(scratch, name);

/** Of a process's children that have ended, in seconds. Linux only. */
function childrenSeconds(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .split(') ')
    .at(-1)
    .split(' ')
    .slice(13, 15);
  return (Number(user) + Number(system)) / 100;
}

function cli(args, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...CLI_ARGS, ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw new Error(`${args.join(' ')}: ${stdout}${stderr}`);
  return { stdout: stdout.trim(), peakMb: Math.round(/peak (\d+)/.exec(stderr)[1] / 1e3) };
}

const rows = {};

/** The folder's database is running already, as it is under `serve`. */
async function time(name, folder, args, env) {
  const postgres = await openEmbeddedDatabase(at(folder));
  const postmaster = parseInt(readFileSync(at(`${folder}/postgres/postmaster.pid`), 'utf8'));
  const used = () => [performance.now() / 1e3, childrenSeconds('self'), childrenSeconds(postmaster)];
  const before = used();
  const { stdout, peakMb } = cli(['admin', ...args, '--data-dir', at(folder)], env);
  const [seconds, own, database] = used().map((now, i) => Number((now - before[i]).toFixed(1)));
  rows[name] = { seconds, 'processor s': own, "PostgreSQL's s": database, 'peak MB': peakMb };
  console.log(stdout.split('\n')[0]);
  await postgres.close();
}

try {
  writeColdLot(
    at('lot'),
    Array.from({ length: wafers }, (_, i) => i + 1),
  );
  const server = await startServer(at('data'));
  const token = cli(['admin', 'create-tenant', 'bench', '--data-dir', at('data')])
    .stdout.split('\n')
    .at(-1);
  cli(['upload', at('lot'), '--project', 'p', '--wait'], {
    WAFERLINE_URL: server.url,
    WAFERLINE_TOKEN: token,
  });
  await server.stop({ keep: true });
  rmSync(at('lot'), { recursive: true });

  if (ballast > 0) {
    const tenant = readdirSync(at('data/objects')).find((name) => !name.startsWith('.'));
    const object = openSync(at(`data/objects/${tenant}/raw/v1/${randomUUID()}`), 'w');
    ftruncateSync(object, ballast);
    writeSync(object, randomBytes(64), 0, 64, ballast - 64);
    closeSync(object);
  }
  await time('backup', 'data', ['backup', at('backup')]);
  await time('restore --check', 'data', ['restore', at('backup'), '--check']);
  await time('restore', 'restored', ['restore', at('backup')]);
  await time('scrub', 'restored', ['scrub']);
  if (ballast === 0) {
    await time('backup, encrypted', 'data', ['backup', at('sealed')], {
      WAFERLINE_BACKUP_PASSPHRASE: 'only a benchmark',
    });
    await time('export-tenant', 'data', ['export-tenant', 'bench', at('export')]);
    await time('delete-tenant', 'data', ['delete-tenant', 'bench', '--confirm', 'bench']);
    await time('import-tenant', 'data', ['import-tenant', at('export')]);
  }
  console.log(
    `${wafers * FILES_A_WAFER} files; the backup has ${(statSync(at('backup')).size / 1e6).toFixed(0)} MB.`,
  );
  console.table(rows);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
