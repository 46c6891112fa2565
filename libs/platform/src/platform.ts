import { destination, pino, type Logger } from 'pino';
import { z } from 'zod';
import { Database } from './database/database';
import { FolderStore, type ObjectStore } from './objects/object-store';
import { TaskQueue } from './tasks/task-queue';

const environment = z.object({
  DATABASE_URL: z.string(),
  WAFERLINE_OBJECTS_DIR: z.string(),
  WAFERLINE_HOST: z.string().default('127.0.0.1'),
  WAFERLINE_PORT: z.coerce.number().default(0),
  WAFERLINE_QUEUES: z.string().optional(),
  WAFERLINE_NGSPICE: z.string().optional(),
  WAFERLINE_SIMULATION_SECONDS: z.coerce.number().positive().max(86_400).optional(),
  WAFERLINE_LOG_LEVEL: z.string().default('warn'),
});

/** A process's configuration and connections. */
export class Platform {
  readonly config: z.output<typeof environment>;
  readonly log: Logger;
  readonly database: Database;
  readonly store: ObjectStore;
  readonly queue: TaskQueue;

  constructor(env: NodeJS.ProcessEnv) {
    this.config = environment.parse(env);
    this.log = pino({ level: this.config.WAFERLINE_LOG_LEVEL }, destination(2));
    this.database = new Database(this.config.DATABASE_URL);
    this.store = new FolderStore(this.config.WAFERLINE_OBJECTS_DIR);
    this.queue = new TaskQueue(this.config.DATABASE_URL, this.database, this.log);
  }

  async close(): Promise<void> {
    await this.queue.close();
    await this.database.close();
  }
}
