import { PIECE_BYTES, rechunk } from '../objects/chunks';
import { DamagedObject, type Content, type ObjectStore } from '../objects/object-store';

export interface Piece {
  start: number;
  bytes: Buffer;
}

export async function* piecesOf(content: Content): AsyncGenerator<Piece> {
  let start = 0;
  for await (const bytes of rechunk(content, PIECE_BYTES)) {
    yield { start, bytes };
    start += bytes.length;
  }
}

/** All that can be read of an object. It should reach `end` at least, and was listed with `size`, unless it is missing. */
export async function* storedPieces(
  store: ObjectStore,
  key: string,
  size: number | undefined,
  end: number,
): AsyncGenerator<Piece> {
  const read = (start: number, length: number): Promise<Uint8Array | undefined> =>
    store.read(key, start, length).catch((error: unknown) => {
      if (!(error instanceof DamagedObject)) throw error;
      return undefined;
    });
  if (size === 0) yield { start: 0, bytes: Buffer.alloc(0) };
  const [whole, rest] = [Math.max(size ?? 0, end), (size ?? 0) % PIECE_BYTES];
  for (let start = 0; start < whole; start += PIECE_BYTES) {
    const length = Math.min(PIECE_BYTES, whole - start);
    const bytes = (await read(start, length)) ?? (rest > 0 && rest < length && (await read(start, rest)));
    if (bytes) yield { start, bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) };
  }
}

/** The pieces end to end, up to `end` at least. A gap is filled with bytes that read as NaN, and so pass for no number. */
export async function* withoutGaps(pieces: AsyncIterable<Piece>, end = 0): AsyncGenerator<Piece> {
  let at = 0;
  function* fillTo(stop: number): Generator<Piece> {
    for (; at < stop; at = Math.min(at + PIECE_BYTES, stop))
      yield { start: at, bytes: Buffer.alloc(Math.min(PIECE_BYTES, stop - at), 0xff) };
  }
  for await (const piece of pieces) {
    yield* fillTo(piece.start);
    yield piece;
    at = piece.start + piece.bytes.length;
  }
  yield* fillTo(end);
}

export async function* bytesOf(pieces: AsyncIterable<Piece>): AsyncGenerator<Buffer> {
  for await (const { bytes } of pieces) yield bytes;
}
