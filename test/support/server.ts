import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs the built `waferline serve` on a free port. If it `isQuiet`, its log goes to `printed` instead of the terminal. */
export async function startServer(
  dataDir = mkdtempSync(join(tmpdir(), 'waferline-')),
  env = {},
  flags = [],
  { bin = join(__dirname, '../../bin/waferline.js'), cwd = undefined, isQuiet = false } = {},
) {
  const command = [bin, 'serve', '--port', '0', '--data-dir', dataDir];
  const server = spawn(process.execPath, [...command, ...flags], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', isQuiet ? 'pipe' : 'inherit'],
  });
  const exited = once(server, 'exit');
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream?.on('data', (chunk) => (output += chunk));
  /** Gives the match, once there is one. */
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => pattern.test(output) && resolve(pattern.exec(output));
      look();
      for (const stream of [server.stdout, server.stderr]) stream?.on('data', look);
      exited.then(() => reject(new Error(`serve ended before it printed ${pattern}\n${output}`)));
    });
  const [, url] = await printed(/ready at (\S+)\. /);
  return {
    url,
    pid: server.pid,
    dataDir,
    printed,
    async kill() {
      server.kill('SIGKILL');
      await exited;
    },
    async stop({ keep = false } = {}) {
      server.kill('SIGINT');
      await exited;
      if (!keep) rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
