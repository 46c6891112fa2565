import { createHash } from 'node:crypto';
import { ApiError, type ApiClient } from './api-client';

export const hashOf = (content: Uint8Array): string => createHash('sha256').update(content).digest('hex');

export async function ensureProject(client: ApiClient, slug: string): Promise<void> {
  await client.request('POST', '/projects', { slug }).catch((error: unknown) => {
    if (!(error instanceof ApiError && error.code === 'conflict')) throw error;
  });
}

/** Sends those of these contents, by hash, that the server lacks, and says how many they were. */
export async function sendMissing(
  client: ApiClient,
  contents: ReadonlyMap<string, Uint8Array>,
): Promise<number> {
  const { missing } = await client.request<{ missing: string[] }>('POST', '/blobs/missing', {
    hashes: [...contents.keys()],
  });
  const form = new FormData();
  for (const [hash, part] of contents)
    if (missing.includes(hash)) form.append('file', new Blob([part]), hash);
  if (missing.length > 0) await client.request('POST', '/blobs', form);
  return missing.length;
}
