import { destination, pino, type Logger } from 'pino';
import type { z } from 'zod';
import { readSettings, serviceSettings } from './configuration';
import { Database } from './database/database';
import type { ObjectStore } from './objects/object-store';
import { openStore } from './objects/open-store';
import { JobQueues } from './tasks/job-queues';
import { TaskQueue } from './tasks/task-queue';

/** A process's configuration and connections. */
export class Platform {
  readonly config: z.output<typeof serviceSettings>;
  readonly log: Logger;
  readonly database: Database;
  readonly store: ObjectStore;
  readonly jobs: JobQueues;
  readonly queue: TaskQueue;

  /** A feature with settings of its own reads them from `env`, through `readSettings`. */
  constructor(readonly env: NodeJS.ProcessEnv) {
    this.config = readSettings(serviceSettings, env);
    this.log = pino({ level: this.config.WAFERLINE_LOG_LEVEL }, destination(2));
    this.database = new Database(this.config.DATABASE_URL);
    this.store = openStore(this.config);
    this.jobs = new JobQueues(this.config, this.log);
    this.queue = new TaskQueue(this.jobs, this.database, this.log);
  }

  async close(): Promise<void> {
    await this.jobs.close();
    await this.database.close();
  }
}
