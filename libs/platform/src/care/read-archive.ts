import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { extract } from 'tar-stream';
import type { z } from 'zod';
import { PIECE_BYTES } from '../objects/chunks';
import {
  ARCHIVE_VERSION,
  archiveHeader,
  archiveTotals,
  BadArchive,
  MEMBERS,
  Seal,
  type ArchiveHeader,
  type ArchiveTotals,
} from './archive-format';
import type { Piece } from './pieces';
import { ZLIB_CHUNK_BYTES } from './write-archive';

/** Opens an archive's bytes from the start, as often as it is called. */
export type ArchiveSource = () => AsyncIterable<Uint8Array>;

export interface ArchiveOutline {
  header: ArchiveHeader;
  summary: ArchiveTotals;
  /** Its SHA-256. */
  seal: string;
}

/** Each may stop reading its pieces at any time. */
export interface ArchiveVisitor {
  object?(key: string, pieces: AsyncIterable<Piece>): Promise<void>;
  table?(tenantId: string, name: string, pieces: AsyncIterable<Piece>): Promise<void>;
}

interface Held {
  name: string;
  bytes: Buffer;
}

const PIECE = /^((?:objects|database)\/.+)\/\d+$/;
const LARGEST_HELD_BYTES = 4 * PIECE_BYTES;

const changed = (how: string): BadArchive => new BadArchive(`was changed or damaged: ${how}`);
const cutShort = (): BadArchive => new BadArchive('is cut short');
const foreign = (): BadArchive => new BadArchive('is not a backup or an export of Waferline');

/** Reads it all, and throws unless it is whole. What the visitor is given can be trusted only once this resolves. */
export async function readArchive(
  source: ArchiveSource,
  visitor: ArchiveVisitor = {},
): Promise<ArchiveOutline> {
  const members = sealedMembers(source());
  try {
    let { value: member } = await members.next();
    const header = headerOf(member);
    async function* piecesOf(whole: string): AsyncGenerator<Piece> {
      for (; member && PIECE.exec(member.name)?.[1] === whole; await advance())
        yield { start: Number(member.name.slice(whole.length + 1)), bytes: member.bytes };
    }
    const advance = async (): Promise<void> => void (member = (await members.next()).value);

    await advance();
    for (let whole; member && (whole = PIECE.exec(member.name)?.[1]);) {
      const [folder, ...path] = whole.split('/');
      if (folder === 'objects') await visitor.object?.(path.join('/'), piecesOf(whole));
      else await visitor.table?.(path[0], path[1], piecesOf(whole));
      for await (const unread of piecesOf(whole)) void unread;
    }
    const [last, { value: seal }, { done }] = [member, await members.next(), await members.next()];
    if (last?.name !== MEMBERS.summary || seal?.name !== MEMBERS.seal || !done)
      throw changed('it does not end with its summary and its hash');
    return { header, summary: parsed(archiveTotals, last), seal: seal.bytes.toString().trim() };
  } finally {
    await members.return(undefined);
  }
}

function headerOf(member: Held | undefined): ArchiveHeader {
  if (member?.name !== MEMBERS.header) throw foreign();
  const { version } = parsed(archiveHeader.pick({ format: true, version: true }), member);
  if (version > ARCHIVE_VERSION)
    throw new BadArchive(
      `is from a later version of Waferline: its format is ${version}, and this one reads up to ${ARCHIVE_VERSION}`,
    );
  return parsed(archiveHeader, member);
}

function parsed<Schema extends z.ZodType>(schema: Schema, { name, bytes }: Held): z.output<Schema> {
  try {
    return schema.parse(JSON.parse(bytes.toString()));
  } catch {
    throw changed(`its ${name} cannot be read`);
  }
}

/** The members that a program needs. Those for people are only hashed. */
async function* sealedMembers(content: AsyncIterable<Uint8Array>): AsyncGenerator<Held, undefined> {
  const [gunzip, tar, seal] = [createGunzip({ chunkSize: ZLIB_CHUNK_BYTES }), extract(), new Seal()];
  let [length, count] = [0, 0];
  let failure: unknown;
  async function* counted(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of content) {
        if (length === 0 && chunk[0] !== 0x1f) throw foreign();
        length += chunk.length;
        yield chunk;
      }
      if (length === 0) throw new BadArchive('is empty');
    } catch (error) {
      throw (failure = error);
    }
  }
  const input = Readable.from(counted(), { highWaterMark: 1 });
  const ended = new Promise<Error | null>((resolve) => pipeline(input, gunzip, tar, resolve));
  gunzip.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    failure ??= code === 'Z_BUF_ERROR' ? cutShort() : changed(`it cannot be decompressed (${message})`);
  });
  let isSealed = false;
  try {
    for await (const entry of tar) {
      const { name, size = 0, linkname } = entry.header;
      if (count++ === 0 && name !== MEMBERS.header) throw foreign();
      if (isSealed) throw changed('something follows its end');
      const isHeld = PIECE.test(name) || Object.values(MEMBERS).includes(name);
      if (isHeld && size > LARGEST_HELD_BYTES) throw changed('a member is too large');
      isSealed = name === MEMBERS.seal;
      const expected = isSealed ? seal.text() : seal.begin(name, size, linkname);
      const chunks: Uint8Array[] = [];
      for await (const chunk of entry as AsyncIterable<Uint8Array>) {
        if (!isSealed) seal.add(chunk);
        if (isHeld) chunks.push(chunk);
      }
      const bytes = Buffer.concat(chunks);
      if (isSealed && bytes.toString() !== expected) throw changed('its content does not match its hash');
      if (isHeld) yield { name, bytes };
    }
    const error = await ended;
    if (error) throw error;
    if (!isSealed) throw count === 0 ? foreign() : cutShort();
    if (gunzip.bytesWritten < length) throw changed('something follows its end');
  } catch (error) {
    if (error instanceof BadArchive) throw error;
    throw failure ?? (count === 0 ? foreign() : changed('its members cannot be told apart'));
  } finally {
    input.destroy();
  }
}
