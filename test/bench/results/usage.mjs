import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const MS_A_TICK = 10;

function readIfAlive(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** From the third field of /proc/PID/stat on. */
const statOf = (pid) => readIfAlive(pid, 'stat').split(') ').at(-1).split(' ').map(Number);
const childrenOf = (parent) =>
  readdirSync('/proc').filter((pid) => /^\d+$/.test(pid) && statOf(pid)[1] === Number(parent));
/** With that of its children that have ended. */
const cpuMs = (pid) =>
  MS_A_TICK *
  statOf(pid)
    .slice(11, 15)
    .reduce((sum, ticks) => sum + ticks, 0);

/** Gives the way to read what the gateway and PostgreSQL have used so far. The figures are NaN except on Linux. */
export function usageOf(dataDir) {
  if (!existsSync('/proc/self/stat')) return () => ({ gateway: NaN, database: NaN, peakMb: NaN });
  const gateway = childrenOf(process.pid)
    .flatMap(childrenOf)
    .find((pid) => readIfAlive(pid, 'cmdline').includes('api.js'));
  const lockFile = readdirSync(dataDir)
    .map((name) => join(dataDir, name, 'postmaster.pid'))
    .find(existsSync);
  const postgres = parseInt(readFileSync(lockFile, 'utf8'));
  return () => ({
    gateway: cpuMs(gateway),
    database: [postgres, ...childrenOf(postgres)].reduce((sum, pid) => sum + cpuMs(pid), 0),
    peakMb: /VmHWM:\s*(\d+)/.exec(readIfAlive(gateway, 'status'))[1] / 1e3,
  });
}
