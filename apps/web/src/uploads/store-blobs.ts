import { accountHeaders } from '../account/tab-account';
import { readAnswer, rest, unreachable } from '../api/rest';

/** Hashing needs a whole file in memory, so larger ones are simply sent. */
const LARGEST_HASHED_BYTES = 64e6;

/** Makes sure that the server has these files, and gives their hashes in order. */
export async function storeBlobs(
  files: File[],
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<string[]> {
  const hashes = await Promise.all(files.map(hashOf));
  const known = hashes.filter((hash) => hash !== undefined);
  const { missing } =
    known.length > 0
      ? await rest<{ missing: string[] }>('POST', '/api/v1/blobs/missing', { hashes: known })
      : { missing: [] };
  const wanted = new Set(missing);
  const unsent = files.filter((_, i) => hashes[i] === undefined || wanted.has(hashes[i]));
  signal.throwIfAborted();
  const received = unsent.length > 0 ? await post(unsent, signal, onProgress) : [];
  const sent = new Map(unsent.map((file, i) => [file, received[i].sha256]));
  return files.map((file, i) => sent.get(file) ?? (hashes[i] as string));
}

/** crypto.subtle exists only over HTTPS and on loopback. */
async function hashOf(file: File): Promise<string | undefined> {
  if (!crypto.subtle || file.size > LARGEST_HASHED_BYTES) return undefined;
  const digest = await crypto.subtle.digest('SHA-256', await file.arrayBuffer());
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Uses XMLHttpRequest because fetch does not report how much it has sent. */
async function post(
  files: File[],
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<{ sha256: string }[]> {
  const form = new FormData();
  for (const file of files) form.append('file', file, file.name);
  const request = new XMLHttpRequest();
  const abort = (): void => request.abort();
  signal.addEventListener('abort', abort);
  await new Promise((resolve, reject) => {
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
    request.onload = resolve;
    request.onerror = () => reject(unreachable());
    request.onabort = () => reject(signal.reason);
    request.open('POST', '/api/v1/blobs');
    for (const [name, value] of Object.entries(accountHeaders())) request.setRequestHeader(name, value);
    request.send(form);
  }).finally(() => signal.removeEventListener('abort', abort));
  return readAnswer<{ blobs: { sha256: string }[] }>(request.status, request.responseText).blobs;
}
