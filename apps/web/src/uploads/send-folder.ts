import { graphql, request } from '../api/graphql';
import { patiently } from '../api/patience';
import type { CampaignFile, ChosenCampaign } from './campaign-files';
import { storeBlobs } from './store-blobs';

const CREATE = graphql(`
  mutation CreateUpload($slug: String!, $files: [UploadFileInput!]!, $name: String, $key: ID) {
    createUpload(project: $slug, files: $files, name: $name, draft: true, key: $key) {
      number
    }
  }
`);

const BATCH = { files: 200, bytes: 16e6 };

export interface Sending {
  sent: number;
  total: number;
}

function* batchesOf(files: CampaignFile[]): Generator<CampaignFile[]> {
  let [start, bytes] = [0, 0];
  for (let end = 1; end <= files.length; end++) {
    bytes += files[end - 1].file.size;
    if (end < files.length && end - start < BATCH.files && bytes < BATCH.bytes) continue;
    yield files.slice(start, end);
    [start, bytes] = [end, 0];
  }
}

/** crypto.randomUUID exists only over HTTPS and on loopback. */
const newKey = (): string =>
  'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
    (crypto.getRandomValues(new Uint8Array(1))[0] % 16).toString(16),
  );

/** Gives the number of the new upload. It is a draft, which waits for a review. */
export async function sendFolder(
  slug: string,
  { name, files }: ChosenCampaign,
  signal: AbortSignal,
  onProgress: (sending: Sending) => void,
): Promise<number> {
  if (files.length === 0) throw new Error('The folder holds no files.');
  const stored: { path: string; sha256: string }[] = [];
  const report = (more: number): void =>
    onProgress({ sent: stored.length + Math.floor(more), total: files.length });
  report(0);
  for (const batch of batchesOf(files)) {
    const hashes = await patiently(
      () =>
        storeBlobs(
          batch.map(({ file }) => file),
          signal,
          (fraction) => report(fraction * batch.length),
        ),
      signal,
    );
    stored.push(...batch.map(({ path }, i) => ({ path, sha256: hashes[i] })));
    report(0);
  }
  signal.throwIfAborted();
  const key = newKey();
  return (await patiently(() => request(CREATE, { slug, name, key, files: stored }), signal)).createUpload
    .number;
}
