import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs the built `waferline serve` on a free port. */
export async function startServer(dataDir = mkdtempSync(join(tmpdir(), 'waferline-')), env = {}, flags = []) {
  const command = [join(__dirname, '../../bin/waferline.js'), 'serve', '--port', '0', '--data-dir', dataDir];
  const server = spawn(process.execPath, [...command, ...flags], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  let output = '';
  server.stdout.on('data', (chunk) => (output += chunk));
  /** Gives the match, once there is one. */
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => pattern.test(output) && resolve(pattern.exec(output));
      look();
      server.stdout.on('data', look);
      exited.then(() => reject(new Error(`serve ended before it printed ${pattern}`)));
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
