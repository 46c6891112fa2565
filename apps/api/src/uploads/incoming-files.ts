import { createHash, type Hash } from 'node:crypto';
import type { Readable } from 'node:stream';
import type { MultipartFile } from '@fastify/multipart';
import { LIMITS } from '@waferline/formats';
import { ServiceError } from '@waferline/platform';
import type { FastifyRequest } from 'fastify';

/** Files end to end, each after its length as four big-endian bytes. It has no boundaries to search for. */
export const FILE_SEQUENCE = 'application/vnd.waferline.files';
export const MOST_FILES_A_REQUEST = 10_000;
const LENGTH_BYTES = 4;

export interface ReceivedBlob {
  name: string;
  sha256: string;
  size: number;
}

/** The bytes to store. Once they have all been taken, `received` says where in them each file lies. */
export interface IncomingFiles {
  content: AsyncIterable<Uint8Array>;
  received: (ReceivedBlob & { start: number })[];
}

export function incomingFiles(request: FastifyRequest): IncomingFiles {
  return request.headers['content-type']?.toLowerCase().startsWith(FILE_SEQUENCE)
    ? fromSequence(chunksOf(request.raw))
    : fromParts(request.files());
}

/** The rest of a body that is refused is discarded, or its connection could carry no further request. */
async function* chunksOf(body: Readable): AsyncGenerator<Uint8Array> {
  try {
    yield* body.iterator({ destroyOnReturn: false });
  } finally {
    body.resume();
  }
}

const tooLarge = (name: string): ServiceError =>
  new ServiceError('invalid-input', `${name} is larger than the server accepts`);

function fromParts(parts: AsyncIterable<MultipartFile>): IncomingFiles {
  const received: IncomingFiles['received'] = [];
  async function* content(): AsyncGenerator<Uint8Array> {
    let end = 0;
    for await (const { file, filename } of parts) {
      const [hash, start] = [createHash('sha256'), end];
      for await (const chunk of file as AsyncIterable<Buffer>) {
        hash.update(chunk);
        end += chunk.length;
        yield chunk;
      }
      if (file.truncated) throw tooLarge(filename);
      received.push({ name: filename, sha256: hash.digest('hex'), start, size: end - start });
    }
  }
  return { content: content(), received };
}

/** The body is stored as it comes, lengths and all. A file's name is its place in the sequence, from 1. */
export function fromSequence(body: AsyncIterable<Uint8Array>): IncomingFiles {
  const received: IncomingFiles['received'] = [];
  let position = 0;
  let length: number[] = [];
  let file: { name: string; hash: Hash; start: number; size: number } | undefined;

  const begin = (): void => {
    const [name, size] = [String(received.length + 1), Buffer.from(length).readUInt32BE()];
    if (size > LIMITS.archiveBytes) throw tooLarge(`File ${name}`);
    if (received.length === MOST_FILES_A_REQUEST)
      throw new ServiceError('invalid-input', `A request holds at most ${MOST_FILES_A_REQUEST} files`);
    file = { name, hash: createHash('sha256'), start: position, size };
    length = [];
  };
  const take = (chunk: Uint8Array): void => {
    for (const first = position; position < first + chunk.length;) {
      if (file) {
        const piece = chunk.subarray(position - first, file.start + file.size - first);
        file.hash.update(piece);
        position += piece.length;
      } else if (length.push(chunk[position++ - first]) === LENGTH_BYTES) begin();
      if (file && position === file.start + file.size) {
        received.push({
          name: file.name,
          sha256: file.hash.digest('hex'),
          start: file.start,
          size: file.size,
        });
        file = undefined;
      }
    }
  };
  async function* content(): AsyncGenerator<Uint8Array> {
    for await (const chunk of body) {
      take(chunk);
      yield chunk;
    }
    if (file || length.length > 0)
      throw new ServiceError('invalid-input', `The body ends within file ${received.length + 1}`);
  }
  return { content: content(), received };
}
