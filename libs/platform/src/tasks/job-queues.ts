import { setTimeout } from 'node:timers/promises';
import { createPostgresBackend, Queue, Worker, type PostgresPoolConfig } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { connectionTo } from '../database/connection';
import { Outage } from '../outage';
import type { TaskKind } from './task-kinds';

/** A job carries ids only: the queue belongs to no tenant. */
export interface TaskJob {
  tenantId: string;
  taskId: string;
}

export interface Consumer {
  /** Takes no more jobs, and waits for those in hand. */
  close(): Promise<void>;
}

type Producer = Pick<Queue<TaskJob>, 'add' | 'getWaitingCount' | 'close'>;

/** BullMQ waits for ever for a server that is down. */
const PATIENCE_MS = 2000;
const WARNING_INTERVAL_MS = 10_000;
const PREFIX = 'waferline';

/** A BullMQ queue for each kind of task, first in and first out, on Redis if there is one and else on PostgreSQL. */
export class JobQueues {
  private readonly producers = new Map<TaskKind, Producer>();
  private readonly redisClients: Redis[] = [];
  private producersRedis?: Redis;
  private warnedAt = -Infinity;

  constructor(
    private readonly urls: { DATABASE_URL: string; REDIS_URL?: string },
    private readonly log: Logger,
  ) {}

  /** Does nothing while a job of that id waits or runs. */
  async add(kind: TaskKind, jobId: string, job: TaskJob): Promise<void> {
    await this.ask(kind, (queue) =>
      queue.add(kind, job, { jobId, removeOnComplete: true, removeOnFail: true }),
    );
  }

  /** Throws unless the queue's server answers. */
  async check(): Promise<void> {
    await this.ask('read', (queue) => queue.getWaitingCount());
  }

  consume(kind: TaskKind, concurrency: number, handle: (job: TaskJob) => Promise<void>): Consumer {
    const inHand = new Set<Promise<void>>();
    const process = ({ data }: { data: TaskJob }): Promise<void> => {
      const handling = handle(data).finally(() => inHand.delete(handling));
      inHand.add(handling);
      return handling;
    };
    // A job that is delivered twice does no harm, so its lock and the pauses after an error can be short.
    const options = { concurrency, lockDuration: 10_000, stalledInterval: 5_000, runRetryDelay: 1000 };
    const { REDIS_URL: url } = this.urls;
    const worker = url
      ? new Worker(kind, process, {
          ...options,
          prefix: PREFIX,
          connection: this.redis(url, { maxRetriesPerRequest: null }),
        })
      : new Worker(kind, process, { ...options, connection: this.postgres() }, createPostgresBackend);
    worker.on('error', this.warn);
    return {
      async close(): Promise<void> {
        const closed = worker.close();
        closed.catch(() => undefined);
        while (inHand.size > 0) await Promise.allSettled(inHand);
        await patiently(closed).catch(() => undefined);
      },
    };
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.producers.values()].map((queue) => patiently(queue.close())));
    for (const client of this.redisClients) client.disconnect();
  }

  private async ask(kind: TaskKind, call: (queue: Producer) => Promise<unknown>): Promise<void> {
    const queue = this.producers.get(kind) ?? this.openProducer(kind);
    this.producers.set(kind, queue);
    try {
      await patiently(call(queue));
    } catch (cause) {
      // One whose first connection failed stays broken.
      if (this.producers.get(kind) === queue) this.producers.delete(kind);
      queue.close().catch(() => undefined);
      throw new Outage('unavailable', 'The job queue is not available', cause);
    }
  }

  private openProducer(kind: TaskKind): Producer {
    const { REDIS_URL: url } = this.urls;
    const queue = url
      ? new Queue(kind, {
          prefix: PREFIX,
          connection: (this.producersRedis ??= this.redis(url, { enableOfflineQueue: false })),
        })
      : new Queue(kind, { connection: this.postgres() }, createPostgresBackend);
    queue.on('error', this.warn);
    return queue as Producer;
  }

  private postgres(): PostgresPoolConfig {
    return { ...connectionTo(this.urls.DATABASE_URL), max: 2 };
  }

  private redis(url: string, options: RedisOptions): Redis {
    const client = new Redis(url, {
      ...options,
      keepAlive: 30_000,
      retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
      // After a failover, the server that was the primary refuses writes.
      reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    });
    this.redisClients.push(client.on('error', this.warn).setMaxListeners(0));
    return client;
  }

  /** The message alone: a refused Redis command carries its arguments, which may be the password. */
  private readonly warn = ({ message, code }: NodeJS.ErrnoException): void => {
    if (performance.now() - this.warnedAt < WARNING_INTERVAL_MS) return;
    this.warnedAt = performance.now();
    this.log.warn({ cause: message || code }, 'Queue error');
  };
}

async function patiently(call: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  const late = setTimeout(PATIENCE_MS, undefined, { signal: done.signal }).then(() => {
    throw new Error(`No answer within ${PATIENCE_MS} ms`);
  });
  await Promise.race([call, late]).finally(() => done.abort());
}
