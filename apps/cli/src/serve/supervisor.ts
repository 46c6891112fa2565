import { fork, type ChildProcess } from 'node:child_process';
import { Listener, SetupError } from '@waferline/platform';

export interface Service {
  name: string;
  script: string;
  env: NodeJS.ProcessEnv;
}

export interface Supervisor {
  /** Each service's detail by name. Rejects if one fails, or `stop` is called, before all are up. */
  ready: Promise<Record<string, unknown>>;
  stop(): Promise<void>;
}

export interface Supervision {
  /** How long a service has to end once it is told to, before it is killed. */
  drainMs: number;
  /** Is kept filled with the running processes, by name. */
  listeners: Map<string, Listener>;
}

const FIRST_BACKOFF_MS = 200;
const LONGEST_BACKOFF_MS = 5000;
/** A process that has lived this long was not in a crash loop, so its backoff starts afresh. */
const STEADY_MS = 30_000;

/** Runs each service in a process of its own, and restarts one that dies after it has been ready. */
export function supervise(services: Service[], supervision: Supervision): Supervisor {
  const supervised = services.map((service) => new SupervisedService(service, supervision));
  const ready = Promise.all(
    supervised.map(async ({ service, ready }) => [service.name, await ready] as const),
  ).then((details) => Object.fromEntries(details));
  // A caller who stops early need not be waiting for it.
  ready.catch(() => undefined);
  return {
    ready,
    async stop(): Promise<void> {
      await Promise.all(supervised.map((service) => service.stop()));
    },
  };
}

class SupervisedService {
  readonly ready: Promise<unknown>;
  private settle!: { resolve(detail: unknown): void; reject(error: SetupError): void };
  private current?: { child: ChildProcess; ended: Promise<void> };
  private hasBeenReady = false;
  private backoffMs = FIRST_BACKOFF_MS;
  private restartTimer?: NodeJS.Timeout;
  private stopping?: Promise<void>;

  constructor(
    readonly service: Service,
    private readonly supervision: Supervision,
  ) {
    this.ready = new Promise((resolve, reject) => {
      this.settle = { resolve, reject };
    });
    this.launch();
  }

  stop(): Promise<void> {
    return (this.stopping ??= this.drain());
  }

  private async drain(): Promise<void> {
    this.settle.reject(new SetupError(`${this.service.name} was stopped before it was ready`));
    clearTimeout(this.restartTimer);
    if (!this.current) return;
    const { child, ended } = this.current;
    const deadline = setTimeout(() => child.kill('SIGKILL'), this.supervision.drainMs);
    child.kill('SIGTERM');
    await ended;
    clearTimeout(deadline);
  }

  private launch(): void {
    const { name, script, env } = this.service;
    const launchedAt = performance.now();
    // Detached, so that a terminal's Ctrl-C reaches the supervisor alone.
    const child = fork(script, { env, detached: true, stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
    // A question to a process that has just died is lost, and does no harm.
    const listener = new Listener((question) => child.send(question, () => undefined));
    this.supervision.listeners.set(name, listener);
    let failure: string | undefined;
    child.on('error', (error) => (failure ??= error.message));
    child.on('message', (message) => {
      if (typeof message !== 'object' || message === null) return;
      if ('failed' in message) {
        failure = String(message.failed);
        this.settle.reject(new SetupError(`${name}: ${failure}`));
      } else if ('ready' in message) {
        this.hasBeenReady = true;
        this.settle.resolve(message.ready);
      } else listener.receive(message);
    });
    // Unlike 'exit', 'close' comes after the child's last message, and also when it could not be spawned.
    const ended = new Promise<void>((resolve) => {
      child.once('close', (status, signal) => {
        this.current = undefined;
        this.supervision.listeners.delete(name);
        resolve();
        this.handleDeath(failure ?? signal ?? `status ${status}`, performance.now() - launchedAt);
      });
    });
    this.current = { child, ended };
  }

  private handleDeath(cause: string, lifetimeMs: number): void {
    if (this.stopping) return;
    const { name } = this.service;
    if (!this.hasBeenReady)
      return this.settle.reject(new SetupError(`${name} ended before it was ready (${cause})`));
    if (lifetimeMs > STEADY_MS) this.backoffMs = FIRST_BACKOFF_MS;
    console.error(`${name} ended (${cause}); starting it again`);
    this.restartTimer = setTimeout(() => this.launch(), this.backoffMs);
    this.backoffMs = Math.min(2 * this.backoffMs, LONGEST_BACKOFF_MS);
  }
}
