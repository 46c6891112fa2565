import type { Pool } from 'pg';
import type { Logger } from 'pino';
import type { z } from 'zod';
import { readSettings, serviceSettings } from './configuration';
import { Database } from './database/database';
import { deploymentLimits } from './limits/limits';
import { openLog } from './logs/open-log';
import type { ObjectStore } from './objects/object-store';
import { openStore } from './objects/open-store';
import { Health } from './operations/health';
import { Metrics } from './operations/metrics';
import { probePool } from './operations/probe-pool';
import { JobQueues } from './tasks/job-queues';
import { TaskQueue } from './tasks/task-queue';

export type ServiceName = 'api' | 'ingest' | 'worker';

/** A process's configuration and connections. */
export class Platform {
  readonly config: z.output<typeof serviceSettings>;
  readonly log: Logger;
  readonly database: Database;
  readonly store: ObjectStore;
  readonly jobs: JobQueues;
  readonly queue: TaskQueue;
  readonly health: Health;
  readonly metrics: Metrics;
  private readonly probes: Pool;

  /** A feature with settings of its own reads them from `env`, through `readSettings`. */
  constructor(
    readonly env: NodeJS.ProcessEnv,
    readonly service: ServiceName = 'api',
  ) {
    this.config = readSettings(serviceSettings, env);
    // A faulty value then stops the process, and not its first upload.
    deploymentLimits();
    this.log = openLog(env, service);
    this.database = new Database(this.config.DATABASE_URL);
    this.store = openStore(this.config);
    this.jobs = new JobQueues(this.config, this.log);
    this.queue = new TaskQueue(this.jobs, this.database, this.log);
    this.probes = probePool(this.config.DATABASE_URL);
    this.health = new Health(this, this.probes);
    this.metrics = new Metrics(this, this.probes);
  }

  async close(): Promise<void> {
    await this.jobs.close();
    await this.database.close();
    if (!this.probes.ending) await this.probes.end();
  }
}
