import { lock, type Transaction } from '../database/database';
import type { Task } from '../database/generated/client';
import { addTasks, queueStatistics } from './add-tasks';

/** For the kinds of task that only an upload gives rise to. */
function uploadOf({ id, uploadId }: Task): string {
  if (uploadId === null) throw new Error(`Task ${id} belongs to no upload`);
  return uploadId;
}

/** The last of an upload's reads to end, done or given up, has it catalogued. The last of its analyses asks for statistics. */
export async function startNextStage(tx: Transaction, task: Task, projectId: string): Promise<void> {
  if (task.kind !== 'read' && task.kind !== 'analyse') return;
  const uploadId = uploadOf(task);
  // Held until the commit, so that of two tasks that end together the second sees the first as ended.
  await lock(tx, `stages ${uploadId}`);
  const others = await tx.$queryRaw<unknown[]>`
    SELECT 1 AS one FROM tasks WHERE upload_id = ${uploadId}::uuid AND kind = ${task.kind} AND status = 'pending' LIMIT 1`;
  if (others.length > 0) return;
  if (task.kind === 'read') await addTasks(tx, uploadId, 'catalogue', [{ subject: projectId }]);
  else await queueStatistics(tx, uploadId, projectId);
}

/** Uploads are entered in order, so one that was waiting for another goes on when that is given up. */
export async function releaseLaterUploads(tx: Transaction, projectId: string): Promise<void> {
  const waiting = await tx.upload.findMany({
    where: { projectId, state: 'accepted', newFiles: null, tasks: { every: { status: 'done' } } },
    select: { id: true },
  });
  for (const { id } of waiting) await addTasks(tx, id, 'catalogue', [{ subject: projectId }]);
}
