import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { campaignFileName, problemFrom, type CampaignSource, type Problem } from '@waferline/analysis';
import { projectPath, type ApiClient } from './api-client';
import { ensureProject, hashOf, REPEATABLE, sendMissing } from './send-files';

export interface UploadStatus {
  number: number;
  files: number;
  newFiles: number | null;
  stage: string;
  progress: number;
  failure: string | null;
  delay: string | null;
}

const BATCH = { files: 500, bytes: 16e6 };
/** One is stored while the next is sent. With the one being read, they are all that is held, or lost by an interruption. */
const BATCHES_UNDER_WAY = 2;
/** Reading a file never yields, and the requests under way need their turns. */
const FILES_A_TURN = 25;

/** Sends the files that the server lacks, then the list of them all. */
export async function sendCampaign(
  client: ApiClient,
  source: Omit<CampaignSource, 'summary'>,
  slug: string,
  onProgress: (fraction: number) => void,
): Promise<{ upload: UploadStatus; sent: number; unsent: Problem[] }> {
  await ensureProject(client, slug);

  const files: { path: string; sha256: string }[] = [];
  const underWay: Promise<number>[] = [];
  let batch = new Map<string, Uint8Array>();
  let bytes = 0;
  let sent = 0;
  const unsent: Problem[] = [];
  for (const path of source.paths) {
    try {
      const content = await source.read(path);
      const sha256 = hashOf(content);
      files.push({ path, sha256 });
      batch.set(sha256, content);
      bytes += content.length;
    } catch (error) {
      if (campaignFileName(path)) throw error;
      unsent.push(problemFrom(error));
    }
    if (files.length % FILES_A_TURN === 0) await setImmediate();
    const isLast = files.length + unsent.length === source.paths.length;
    if (batch.size < BATCH.files && bytes < BATCH.bytes && !isLast) continue;

    if (underWay.length === BATCHES_UNDER_WAY) sent += (await underWay.shift()) ?? 0;
    const sending = sendMissing(client, batch);
    // Its failure is thrown when its turn comes.
    sending.catch(() => undefined);
    underWay.push(sending);
    batch = new Map();
    bytes = 0;
    onProgress(files.length / source.paths.length);
  }
  for (const sending of underWay) sent += await sending;
  return {
    upload: await client.request(
      'POST',
      `${projectPath(slug)}/uploads`,
      {
        files,
        name: source.name,
        key: randomUUID(),
      },
      REPEATABLE,
    ),
    sent,
    unsent,
  };
}
