import { campaignFileName, problemFrom, type CampaignSource, type Problem } from '@waferline/analysis';
import { projectPath, type ApiClient } from './api-client';
import { ensureProject, hashOf, sendMissing } from './send-files';

export interface UploadStatus {
  number: number;
  files: number;
  newFiles: number | null;
  stage: string;
  progress: number;
  failure: string | null;
}

/** A batch is all that is held in memory, and all that an interruption loses. */
const BATCH = { files: 500, bytes: 16e6 };

/** Sends the files that the server lacks, then the list of them all. */
export async function sendCampaign(
  client: ApiClient,
  source: Omit<CampaignSource, 'summary'>,
  slug: string,
  onProgress: (fraction: number) => void,
): Promise<{ upload: UploadStatus; sent: number; unsent: Problem[] }> {
  await ensureProject(client, slug);

  const files: { path: string; sha256: string }[] = [];
  const batch = new Map<string, Uint8Array>();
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
    const isLast = files.length + unsent.length === source.paths.length;
    if (batch.size < BATCH.files && bytes < BATCH.bytes && !isLast) continue;

    sent += await sendMissing(client, batch);
    batch.clear();
    bytes = 0;
    onProgress(files.length / source.paths.length);
  }
  return {
    upload: await client.request('POST', `${projectPath(slug)}/uploads`, {
      files,
      name: source.name,
    }),
    sent,
    unsent,
  };
}
