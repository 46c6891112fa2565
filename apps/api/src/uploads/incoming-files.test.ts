import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { fromSequence } from './incoming-files';

const TEXTS = ['first', '', 'x'.repeat(300), ''];
const BODY = Buffer.concat(
  TEXTS.flatMap((text) => [Buffer.from([0, 0, text.length >> 8, text.length & 255]), Buffer.from(text)]),
);

async function receive(body, chunkSize = 64) {
  const chunks = [];
  for (let at = 0; at < body.length; at += chunkSize) chunks.push(body.subarray(at, at + chunkSize));
  const { content, received } = fromSequence(Readable.from(chunks));
  return { stored: await buffer(content), received };
}

test.each([1, 3, 7, 1000])('files are found and hashed in chunks of %d bytes', async (chunkSize) => {
  const { stored, received } = await receive(BODY, chunkSize);
  expect(
    received.map(({ sha256, start, size }) => [sha256, stored.toString('utf8', start, start + size)]),
  ).toEqual(TEXTS.map((text) => [createHash('sha256').update(text).digest('hex'), text]));
});

test.each([
  [BODY.subarray(0, 2), 'ends within file 1'],
  [BODY.subarray(0, 100), 'ends within file 3'],
  [Buffer.from([255, 0, 0, 0]), 'larger than the server accepts'],
  [Buffer.alloc(4 * 10_001), 'at most 10000 files'],
])('a faulty body is refused (%#)', async (body, message) => {
  await expect(receive(body)).rejects.toThrow(message);
});
