import { pipeline, Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { pack, type Pack } from 'tar-stream';
import { rechunk } from '../objects/chunks';
import type { Content } from '../objects/object-store';
import { ARCHIVE_VERSION, MEMBERS, Seal, type ArchiveHeader, type ArchiveTotals } from './archive-format';
import type { Piece } from './pieces';

export interface Member {
  name: string;
  size: number;
  content: Content;
  /** The name of an earlier member with the same bytes, in place of any of its own. */
  link?: string;
}

/** zlib makes a trip to another thread for each chunk. */
export const ZLIB_CHUNK_BYTES = 2 ** 18;

export function memberOf(name: string, content: Uint8Array | string): Member {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return { name, size: bytes.length, content: [bytes] };
}

export const pieceMember = (name: string, { start, bytes }: Piece): Member =>
  memberOf(`${name}/${String(start).padStart(13, '0')}`, bytes);

export const jsonMember = (name: string, value: object): Member =>
  memberOf(name, `${JSON.stringify(value, null, 1)}\n`);

/** Holds one member at a time. `summary` is called after the last. */
export async function* writeArchive(
  header: Omit<ArchiveHeader, 'format' | 'version' | 'createdAt'>,
  members: AsyncIterable<Member>,
  summary: () => ArchiveTotals,
): AsyncGenerator<Buffer> {
  const [tar, seal, now] = [pack(), new Seal(), new Date()];
  const gzip = createGzip({ level: 1, chunkSize: ZLIB_CHUNK_BYTES });
  const feed = async (): Promise<void> => {
    const format = { format: 'waferline-archive', version: ARCHIVE_VERSION, createdAt: now.toISOString() };
    await append(tar, jsonMember(MEMBERS.header, { ...format, ...header }), seal);
    for await (const member of members) await append(tar, member, seal);
    await append(tar, jsonMember(MEMBERS.summary, summary()), seal);
    await append(tar, memberOf(MEMBERS.seal, seal.text()), new Seal());
    tar.finalize();
  };
  const feeding = feed().catch((error: Error) => void gzip.destroy(error));
  try {
    // An error destroys the last stream too, and so reaches whoever reads that.
    yield* pipeline(Readable.from(rechunk(tar as Content, ZLIB_CHUNK_BYTES)), gzip, () => undefined);
  } finally {
    tar.on('error', () => undefined).destroy();
    await feeding;
  }
}

async function append(tar: Pack, { name, size, content, link }: Member, seal: Seal): Promise<void> {
  seal.begin(name, size, link);
  const entry = tar.entry({ name, size, mode: 0o600, ...(link && { type: 'link', linkname: link }) });
  let failure: Error | undefined;
  let wake = (): void => undefined;
  const closed = new Promise<void>((resolve) =>
    entry
      .on('error', (error) => (failure = error))
      .on('drain', () => wake())
      .on('close', resolve),
  );
  void closed.then(() => wake());
  for await (const chunk of content) {
    if (entry.destroyed) break;
    seal.add(chunk);
    if (!entry.write(chunk)) await new Promise<void>((resolve) => (wake = resolve));
  }
  entry.end(undefined);
  await closed;
  if (failure) throw failure;
}
