import type { Pool } from 'pg';
import type { Logger } from 'pino';
import { Gauge, type Registry } from 'prom-client';
import { TASK_KINDS } from '../tasks/task-kinds';
import { sharedCall } from './shared-call';

const STATES = ['waiting', 'running', 'delayed', 'failed'];

const BACKLOG = `
  SELECT kind, state, sum(tasks)::int AS tasks, greatest(extract(epoch FROM now() - min(since)), 0)::float8 AS seconds
  FROM task_backlog() GROUP BY kind, state`;

interface Row {
  kind: string;
  state: string;
  tasks: number;
  seconds: number;
}

/**
 * From the tasks table, since a queue holds only each tenant's next task. While the database is down the gauges are
 * absent: a zero would tell an autoscaler that no worker is needed.
 */
export function registerBacklog(registry: Registry, probes: Pool, log: Logger): void {
  const read = sharedCall(
    () => probes.query<Row>(BACKLOG),
    (err) => log.warn({ err }, 'The backlog was not read'),
  );
  const rowsOf = async (states: string[]): Promise<Row[]> => {
    const rows = (await read())?.rows;
    if (!rows) return [];
    return TASK_KINDS.flatMap((kind) =>
      states.map(
        (state) =>
          rows.find((row) => row.kind === kind && row.state === state) ?? {
            kind,
            state,
            tasks: 0,
            seconds: 0,
          },
      ),
    );
  };
  new Gauge({
    name: 'waferline_tasks',
    help: 'Unfinished tasks of all tenants',
    labelNames: ['kind', 'state'],
    registers: [registry],
    async collect() {
      const rows = await rowsOf(STATES);
      this.reset();
      for (const { kind, state, tasks } of rows) this.set({ kind, state }, tasks);
    },
  });
  new Gauge({
    name: 'waferline_oldest_waiting_task_seconds',
    help: 'How long the oldest waiting task has been due',
    labelNames: ['kind'],
    registers: [registry],
    async collect() {
      const rows = await rowsOf(['waiting']);
      this.reset();
      for (const { kind, seconds } of rows) this.set({ kind }, seconds);
    },
  });
}
