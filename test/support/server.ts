import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs the built `waferline serve` on a free port. */
export async function startServer(dataDir = mkdtempSync(join(tmpdir(), 'waferline-')), env = {}) {
  const command = [join(__dirname, '../../bin/waferline.js'), 'serve', '--port', '0', '--data-dir', dataDir];
  const server = spawn(process.execPath, command, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  const url = await new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => {
      const address = /ready at (\S+)\. /.exec(chunk);
      if (address) resolve(address[1]);
    });
    exited.then(() => reject(new Error('serve ended before it was ready')));
  });
  return {
    url,
    dataDir,
    async kill() {
      server.kill('SIGKILL');
      await exited;
    },
    async stop() {
      server.kill('SIGINT');
      await exited;
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
