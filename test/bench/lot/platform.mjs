// Times `waferline upload --wait` against servers of its own, each on a new data folder. It reads /proc, and so needs Linux.
import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { load } from '../load.mjs';
import { CLI_ARGS } from '../measure.mjs';
import { writeColdLot } from './cold-lot.mjs';

const { startServer } = await load('test/support/server.ts');

/** Until then a new server's processes are still loading, connecting and compacting their heaps. */
const START_UP_MS = 12_000;
const POLL_MS = 50;
const RUNS_OF_A_WAFER = 3;

const cli = (args, env) =>
  promisify(execFile)(process.execPath, [...CLI_ARGS, ...args], {
    env: { ...process.env, ...env },
  });

/** In kB, of the largest among a process and its descendants since the last call. PostgreSQL's are among them. */
function takePeak(pid) {
  try {
    const own = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    writeFileSync(`/proc/${pid}/clear_refs`, '5');
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return Math.max(own, ...children.map(takePeak));
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return 0;
    throw error;
  }
}

/** A new tenant, which shares no stored file with any other. */
async function tenantOf(server, name) {
  const { stdout } = await cli(['admin', 'create-tenant', name, '--data-dir', server.dataDir]);
  const token = stdout.trim().split('\n').at(-1);
  const call = async (path, method, body) => {
    const response = await fetch(`${server.url}/api/v1/projects/${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response;
  };
  /** `work` gives the peak of its own process, if it has one. */
  const timed = async (work) => {
    takePeak(server.pid);
    const start = performance.now();
    const kilobytes = (await work()) ?? 0;
    const seconds = Number(((performance.now() - start) / 1e3).toFixed(2));
    return { seconds, 'peak MB': Math.round(Math.max(kilobytes, takePeak(server.pid)) / 1e3) };
  };
  return {
    upload: (dir, project = 'lot') =>
      timed(async () => {
        const env = { WAFERLINE_URL: server.url, WAFERLINE_TOKEN: token };
        const { stderr } = await cli(['upload', dir, '--project', project, '--wait'], env);
        return Number(/peak (\d+)/.exec(stderr)[1]);
      }),
    edit: (settings) =>
      timed(async () => {
        let upload = await (await call('lot/definition', 'PUT', { settings })).json();
        while (upload.stage !== 'done') {
          if (upload.failure) throw new Error(upload.failure);
          await setTimeout(POLL_MS);
          upload = await (await call(`lot/uploads/${upload.number}`)).json();
        }
      }),
    async expectSameAsAnalyze(dir, out) {
      await cli(['analyze', dir, '--out', out]);
      if ((await (await call('lot/results.csv')).text()) !== readFileSync(join(out, 'results.csv'), 'utf8'))
        throw new Error(`The server's results.csv differs from that of waferline analyze ${dir}`);
    },
  };
}

async function withServer(flags, work) {
  const server = await startServer(undefined, {}, flags);
  try {
    const tenant = await tenantOf(server, 'first');
    await setTimeout(START_UP_MS);
    await work(tenant, server);
  } finally {
    await server.stop();
  }
}

/** The lot's files under another capacitance band. */
function withBand(lot, dir, band) {
  mkdirSync(dir);
  symlinkSync(resolve(lot, 'SIM1'), join(dir, 'SIM1'));
  for (const name of ['files.csv', 'devices.csv']) copyFileSync(join(lot, name), join(dir, name));
  writeFileSync(join(dir, 'campaign.yaml'), `capacitance_band: [${band}]\n`);
  return dir;
}

const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

async function measureScale(figures, scratch) {
  const write = (name, wafers, options) => {
    writeColdLot(join(scratch, name), wafers, '', options);
    return join(scratch, name);
  };
  const hundred = write(
    'hundred',
    Array.from({ length: 100 }, (_, i) => i + 1),
  );
  let last = 100;
  const nextWafer = (pairs) => write(`wafer-${++last}`, [last], { pairs });

  await withServer([], async (tenant) => {
    figures['upload, 60,000 files'] = await tenant.upload(hundred);
    for (const pairs of [false, true]) {
      // Naming pairs changes the devices, and has every wafer looked at again.
      if (pairs) await tenant.upload(nextWafer(pairs));
      const [first, further] = [[], []];
      for (let run = 0; run < RUNS_OF_A_WAFER; run++) {
        first.push(await tenant.upload(nextWafer(pairs), `new-${last}`));
        further.push(await tenant.upload(nextWafer(pairs)));
      }
      const label = pairs ? ', with pairs' : '';
      figures[`first wafer${label}`] = median(first);
      figures[`one more wafer after 100${label}`] = median(further);
    }
    const wide = write('wide', [++last], { dies: 2000, transistors: 1 });
    figures['upload, one wafer of 2,000 dies'] = await tenant.upload(wide, 'wide');
  });
}

/** Gives `seconds` and the largest process's `peak MB` by label. `full` adds what takes minutes and 5 GB of disk. */
export async function measurePlatform({ lot, scratch, full }) {
  const figures = {};
  const out = join(scratch, 'platform-out');
  const bands = [
    ['1 GHz', '6 GHz'],
    ['1 GHz', '4 GHz'],
  ];
  const [edited, resent] = bands.map((band, i) => withBand(lot, join(scratch, `band-${i}`), band));

  await withServer([], async (tenant, server) => {
    figures.upload = await tenant.upload(lot);
    await tenant.expectSameAsAnalyze(lot, out);
    figures['rerun, by an edit'] = await tenant.edit({ capacitance_band: bands[0] });
    await tenant.expectSameAsAnalyze(edited, out);
    figures['rerun, by upload'] = await tenant.upload(resent);
    await tenant.expectSameAsAnalyze(resent, out);
    figures['upload, to a warm server'] = await (await tenantOf(server, 'second')).upload(lot);
  });
  await withServer(['--workers', '1'], async (tenant) => {
    figures['upload, one worker'] = await tenant.upload(lot);
    figures['rerun, by an edit, one worker'] = await tenant.edit({ capacitance_band: bands[0] });
  });
  if (full) await measureScale(figures, scratch);
  return figures;
}
