import { hash } from 'node:crypto';
import { ApiError, type ApiClient } from './api-client';

export const REPEATABLE = { isRepeatable: true };

export const hashOf = (content: Uint8Array): string => hash('sha256', content);

export async function ensureProject(client: ApiClient, slug: string): Promise<void> {
  await client.request('POST', '/projects', { slug }, REPEATABLE).catch((error: unknown) => {
    if (!(error instanceof ApiError && error.code === 'conflict')) throw error;
  });
}

/** Sends those of these contents, by hash, that the server lacks, and says how many they were. */
export async function sendMissing(
  client: ApiClient,
  contents: ReadonlyMap<string, Uint8Array>,
): Promise<number> {
  const { missing } = await client.request<{ missing: string[] }>(
    'POST',
    '/blobs/missing',
    {
      hashes: [...contents.keys()],
    },
    REPEATABLE,
  );
  const wanted = new Set(missing);
  const chunks = [...contents].flatMap(([sha256, content]) => {
    if (!wanted.has(sha256)) return [];
    const length = Buffer.allocUnsafe(4);
    length.writeUInt32BE(content.length);
    return [length, content];
  });
  if (chunks.length > 0) await client.post('/blobs', { type: 'application/vnd.waferline.files', chunks });
  return missing.length;
}
