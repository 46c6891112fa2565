import { createCipheriv, createDecipheriv, randomBytes, scryptSync, timingSafeEqual } from 'node:crypto';
import { rechunk } from '../objects/chunks';
import { BadArchive } from './archive-format';

/*
 * MAGIC, a salt, and 16 bytes that tell a wrong passphrase from damage. Then frames, each sealed with AES-256-GCM. A frame's
 * nonce is its number and whether it is the last, so that none can be moved or dropped.
 */
const FAMILY = Buffer.from('WLCRYPT');
const MAGIC = Buffer.from(`${FAMILY}1`);
const [SALT_BYTES, PROOF_BYTES, TAG_BYTES] = [16, 16, 16];
const HEADER_BYTES = MAGIC.length + SALT_BYTES + PROOF_BYTES;
const FRAME_BYTES = 2 ** 20;
/** 64 MiB for each guess. */
const SCRYPT = { N: 2 ** 16, r: 8, p: 2, maxmem: 2 ** 27 };

function secretsOf(passphrase: string, salt: Buffer): { key: Buffer; proof: Buffer } {
  const derived = scryptSync(passphrase.normalize('NFC'), salt, 32 + PROOF_BYTES, SCRYPT);
  return { key: derived.subarray(0, 32), proof: derived.subarray(32) };
}

async function* framesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<{ frame: Buffer; nonce: Buffer }> {
  let [held, number] = [undefined as Buffer | undefined, 0];
  const nonce = (isLast: boolean): Buffer => {
    const bytes = Buffer.alloc(12);
    bytes.writeUIntBE(number++, 5, 6);
    bytes[11] = Number(isLast);
    return bytes;
  };
  for await (const chunk of chunks) {
    if (held) yield { frame: held, nonce: nonce(false) };
    held = chunk;
  }
  yield { frame: held ?? Buffer.alloc(0), nonce: nonce(true) };
}

export async function* encrypted(
  content: AsyncIterable<Uint8Array>,
  passphrase: string,
): AsyncGenerator<Buffer> {
  const salt = randomBytes(SALT_BYTES);
  const { key, proof } = secretsOf(passphrase, salt);
  yield Buffer.concat([MAGIC, salt, proof]);
  for await (const { frame, nonce } of framesOf(rechunk(content, FRAME_BYTES))) {
    const cipher = createCipheriv('aes-256-gcm', key, nonce);
    yield Buffer.concat([cipher.update(frame), cipher.final(), cipher.getAuthTag()]);
  }
}

/** What is not encrypted passes as it is. */
export async function* decrypted(
  content: AsyncIterable<Uint8Array>,
  passphrase: string | undefined,
): AsyncGenerator<Buffer> {
  const chunks = rechunk(content, FRAME_BYTES);
  try {
    const first: Buffer | undefined = (await chunks.next()).value;
    if (!first) return;
    async function* from(start: number): AsyncGenerator<Buffer> {
      yield (first as Buffer).subarray(start);
      yield* chunks;
    }
    if (!first.subarray(0, FAMILY.length).equals(FAMILY)) return yield* from(0);
    const key = keyFor(first, passphrase);
    for await (const { frame, nonce } of framesOf(rechunk(from(HEADER_BYTES), FRAME_BYTES + TAG_BYTES)))
      yield opened(frame, key, nonce);
  } finally {
    await chunks.return(undefined);
  }
}

function keyFor(header: Buffer, passphrase: string | undefined): Buffer {
  if (header.length < HEADER_BYTES) throw new BadArchive('is cut short');
  if (!header.subarray(0, MAGIC.length).equals(MAGIC))
    throw new BadArchive('was encrypted by a later version of Waferline');
  if (passphrase === undefined) throw new BadArchive('is encrypted; set WAFERLINE_BACKUP_PASSPHRASE');
  const { key, proof } = secretsOf(passphrase, header.subarray(MAGIC.length, MAGIC.length + SALT_BYTES));
  if (!timingSafeEqual(proof, header.subarray(HEADER_BYTES - PROOF_BYTES, HEADER_BYTES)))
    throw new BadArchive('was encrypted with another passphrase');
  return key;
}

function opened(frame: Buffer, key: Buffer, nonce: Buffer): Buffer {
  try {
    const cipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES });
    cipher.setAuthTag(frame.subarray(-TAG_BYTES));
    return Buffer.concat([cipher.update(frame.subarray(0, -TAG_BYTES)), cipher.final()]);
  } catch {
    const isLast = nonce[11] === 1;
    throw new BadArchive(
      `${isLast ? 'is cut short, or ' : ''}was changed or damaged: it cannot be decrypted`,
    );
  }
}
