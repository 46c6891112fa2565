import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { eventually } from '../../support/waiting';

const children = [];
afterAll(() => children.forEach((child) => child.kill('SIGKILL')));

/** Runs `waferline run SERVICE`, and resolves once its operations port is open. */
export async function runService(service, env) {
  const command = [join(__dirname, '../../../bin/waferline.js'), 'run', service, '--port', '0'];
  const child = spawn(process.execPath, ['--require', join(__dirname, 'blocking.js'), ...command], {
    env: { ...process.env, WAFERLINE_OPS_PORT: '0', WAFERLINE_LOG_LEVEL: 'debug', ...env },
  });
  children.push(child);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (output[stream] += chunk));
  /** Throws unless every line is JSON. */
  const lines = () =>
    output.stderr
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  const logged = (fields) =>
    eventually(() => {
      expect(lines()).toContainEqual(expect.objectContaining(fields));
      return lines().find((line) => expect.objectContaining(fields).asymmetricMatch(line));
    });
  const exited = once(child, 'close').then(([status, signal]) => status ?? signal);
  const { port } = await logged({ msg: 'The operations port is open' });
  const ask = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  return {
    child,
    output,
    lines,
    logged,
    exited,
    probe: async (path) => statusAndBody(await ask(path)),
    metrics: async () => (await ask('/metrics')).text(),
    address: () => eventually(() => /ready at (\S+)\. /.exec(output.stdout)[1]),
  };
}

export const statusAndBody = async (response) => [response.status, await response.json()];
