import type { Task } from '../database/generated/client';
import { outageOf } from '../outage';
import type { Platform } from '../platform';

/** What leads from a line of the log to the task, and to its upload's request. */
export const idsOf = ({ tenantId, id, uploadId, kind, attempts }: Task): object => ({
  tenantId,
  uploadId: uploadId ?? undefined,
  taskId: id,
  kind,
  attempt: attempts,
});

/** Logs and times an attempt at a task. What it throws passes through. */
export async function watchTask(
  { log, metrics }: Platform,
  task: Task,
  attempt: () => Promise<void>,
): Promise<void> {
  const stopClock = metrics.taskSeconds.startTimer({ kind: task.kind });
  const ended = (outcome: 'done' | 'error' | 'outage'): object => ({
    ...idsOf(task),
    ms: Math.round(1000 * stopClock({ outcome })),
  });
  log.info(idsOf(task), 'Task started');
  try {
    await attempt();
  } catch (err) {
    if (outageOf(err)) log.warn({ err, ...ended('outage') }, 'Task waits');
    else log.error({ err, ...ended('error') }, 'Task failed');
    throw err;
  }
  log.info(ended('done'), 'Task done');
}
