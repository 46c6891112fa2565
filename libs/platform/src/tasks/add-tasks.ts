import { toJson, type Transaction } from '../database/database';
import { insertMany } from '../database/insert-many';
import { newId } from '../database/new-id';
import { claimQuota } from '../limits/quotas';
import type { TaskKind } from './task-kinds';

export async function addTasks(
  tx: Transaction,
  uploadId: string,
  kind: TaskKind,
  tasks: readonly { subject: string; input?: object }[],
): Promise<void> {
  await insertMany(
    tx,
    'tasks',
    tasks.map(({ subject, input = {} }) => ({
      uploadId,
      kind,
      subject,
      input: toJson(input),
      status: 'pending',
      attempts: 0,
    })),
  );
}

export function queueStatistics(tx: Transaction, uploadId: string, projectId: string): Promise<void> {
  return addTasks(tx, uploadId, 'statistics', [{ subject: `statistics ${projectId}` }]);
}

/** Adds a task that belongs to no upload, and gives its id. */
export async function addProjectTask(
  tx: Transaction,
  projectId: string,
  kind: TaskKind,
  subject: string,
): Promise<string> {
  await claimQuota(tx, 'jobs');
  const id = newId();
  await insertMany(tx, 'tasks', [
    { id, projectId, kind, subject, input: {}, status: 'pending', attempts: 0 },
  ]);
  return id;
}
