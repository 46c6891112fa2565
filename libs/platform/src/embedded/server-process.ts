import { spawnSync } from 'node:child_process';
import { closeSync, fstatSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { SetupError } from '../setup-error';
import { binariesFolder } from './binaries';
import { folderIdentity } from './folder-identity';
import type { Layout } from './layout';
import { liveProcess } from './processes';
import { spawnOnCluster } from './spawn-on-cluster';

export interface ServerStart {
  hasEnded(): boolean;
  /** The end of what this start has logged. */
  log(): string;
}

const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'jit=off',
  'log_checkpoints=off',
  // Each worker process holds about ten.
  'max_connections=300',
  // A wafer's results are sorted for its summary.
  'work_mem=16MB',
  'shared_buffers=256MB',
  // After each checkpoint, the first change to a page writes all of it to the log.
  'max_wal_size=2GB',
];
const STOP_PATIENCE_MS = 60_000;
const LOG_LINES = 8;

/** The server that the lock file names, unless that is a zombie or a stranger that has inherited the number. */
export function runningServer({ clusterDir }: Layout): { pid: number; port: number } | undefined {
  const [pid, , , port] = readIfPresent(join(clusterDir, 'postmaster.pid')).split('\n').map(Number);
  return isServerOf(clusterDir, pid) ? { pid, port } : undefined;
}

export function lastPort({ clusterDir }: Layout): number | undefined {
  const match = /"port=(\d+)"/.exec(readIfPresent(join(clusterDir, 'postmaster.opts')));
  return match ? Number(match[1]) : undefined;
}

export function startServer(layout: Layout, port: number): ServerStart {
  const { clusterDir, logFile } = layout;
  // PostgreSQL takes any process with the recorded id for a live server. Without the file it still finds
  // a dead server's lingering backends, through their shared memory, and refuses to start beside them.
  if (!runningServer(layout)) rmSync(join(clusterDir, 'postmaster.pid'), { force: true });
  const args = [...SETTINGS, nameSetting(clusterDir), `port=${port}`].flatMap((setting) => ['-c', setting]);
  const log = openSync(logFile, 'a', 0o600);
  try {
    const logStart = fstatSync(log).size;
    const server = spawnOnCluster('postgres', clusterDir, args, ['ignore', log, log]);
    let ending: string | undefined;
    server.on('error', (error) => (ending = error.message));
    server.on('exit', (status, signal) => (ending = `postgres ended with ${signal ?? status}`));
    server.unref();
    return {
      hasEnded: () => ending !== undefined,
      log: () =>
        readFileSync(logFile).subarray(logStart).toString().trim().split('\n').slice(-LOG_LINES).join('\n') ||
        (ending ?? ''),
    };
  } finally {
    closeSync(log);
  }
}

export async function stopServer(layout: Layout): Promise<void> {
  const server = runningServer(layout);
  const birth = server && liveProcess(server.pid)?.birth;
  if (!server || birth === undefined) return;
  requestFastShutdown(server.pid);
  const deadline = performance.now() + STOP_PATIENCE_MS;
  // By birth, not by name: an exiting process loses its command line before it has let go of its files.
  while (liveProcess(server.pid)?.birth === birth) {
    if (performance.now() > deadline)
      throw new SetupError(`PostgreSQL (process ${server.pid}) has not stopped; see ${layout.logFile}`);
    await setTimeout(10);
  }
}

function requestFastShutdown(pid: number): void {
  if (process.platform === 'win32') {
    spawnSync(join(binariesFolder(undefined), 'pg_ctl'), ['kill', 'INT', String(pid)]);
    return;
  }
  try {
    process.kill(pid, 'SIGINT');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

/** The server's command line says whose it is, since a container's root may not read its working folder. */
function nameSetting(clusterDir: string): string {
  return `cluster_name=waferline-${folderIdentity(clusterDir)}`;
}

function isServerOf(clusterDir: string, pid: number): boolean {
  return liveProcess(pid)?.commandLine.split(' ').includes(nameSetting(clusterDir)) ?? false;
}

function readIfPresent(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return '';
    throw error;
  }
}
