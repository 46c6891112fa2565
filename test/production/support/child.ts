import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** A process that a test may kill and start again. It is ready once it prints `ready`, or at once without that. */
export class Child {
  output = '';

  constructor(command, args, { env = {}, ready = undefined } = {}) {
    Object.assign(this, { command, args, env, ready });
  }

  async start() {
    const from = this.output.length;
    this.process = spawn(this.command, this.args, { env: { ...process.env, ...this.env } });
    this.ended = once(this.process, 'close');
    await new Promise((resolve, reject) => {
      const hear = (chunk) => this.ready?.test((this.output += chunk).slice(from)) && resolve();
      const keep = (chunk) => (this.output += chunk);
      for (const stream of [this.process.stdout, this.process.stderr])
        stream.on('data', this.ready ? hear : keep);
      if (!this.ready) resolve();
      this.ended.then(() => reject(new Error(`${this.args.join(' ')} ended: ${this.output}`)), reject);
    });
    return this;
  }

  get isAlive() {
    return this.process.exitCode === null && this.process.signalCode === null;
  }

  async kill() {
    this.process.kill('SIGKILL');
    await this.ended;
  }
}
