import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve as resolvePath, sep } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '@waferline/formats';
import { MEMORY_LIMIT, type Output, type Runner } from './runner';

const LONGEST_OUTPUT = 64 * 2 ** 20;

/** An installed ngspice, by its path or its name on PATH. */
export async function nativeRunner(named: string): Promise<Runner> {
  const command = named.includes(sep) ? resolvePath(named) : named;
  // ngspice 39 crashes without a HOME.
  const env = { PATH: process.env.PATH, HOME: tmpdir(), LC_ALL: 'C' };
  const said = await promisify(execFile)(command, ['--version'], { env, timeout: 10_000 }).catch(
    () => undefined,
  );
  const version = /ngspice-(\d[\w.+]*)/.exec(said?.stdout ?? '')?.[1];
  if (!version) throw new InputError(named, undefined, 'cannot be run, or is not ngspice');

  async function run(deck: string, signal: AbortSignal): Promise<Output> {
    const cwd = await mkdtemp(join(tmpdir(), 'waferline-ngspice-'));
    try {
      await writeFile(join(cwd, 'deck.cir'), deck);
      const call = [command, '--no-spiceinit', '--batch', 'deck.cir'];
      const capped = ['sh', '-c', `ulimit -v ${MEMORY_LIMIT / 1024} 2>/dev/null; exec "$@"`, 'sh', ...call];
      const [program, ...args] = process.platform === 'win32' ? call : capped;
      const options = { cwd, env, signal, killSignal: 'SIGKILL', maxBuffer: LONGEST_OUTPUT } as const;
      return await new Promise((resolve, reject) =>
        execFile(program, args, options, (error, stdout, stderr) =>
          signal.aborted ? reject(signal.reason) : resolve({ stdout, stderr, hasFailed: error !== null }),
        ).stdin?.end(),
      );
    } finally {
      await rm(cwd, { recursive: true, force: true });
    }
  }
  return { kind: 'ngspice-native', version, run, close: () => undefined };
}
