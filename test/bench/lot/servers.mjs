// Servers on new data folders, and tenants whose uploads are timed. It reads /proc, and so needs Linux.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { load } from '../load.mjs';
import { CLI_ARGS } from '../measure.mjs';

const { startServer } = await load('test/support/server.ts');

/** Until then a new server's processes are still loading, connecting and compacting their heaps. */
const START_UP_MS = 12_000;
const POLL_MS = 50;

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
export async function tenantOf(server, name) {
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

export async function withServer(flags, work) {
  const server = await startServer(undefined, {}, flags);
  try {
    const tenant = await tenantOf(server, 'first');
    await setTimeout(START_UP_MS);
    await work(tenant, server);
  } finally {
    await server.stop();
  }
}

export const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
