import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { PIECE_BYTES } from '../objects/chunks';
import { decrypted, encrypted } from './encryption';
import { bytesOf, piecesOf } from './pieces';
import { readArchive } from './read-archive';
import { memberOf, pieceMember, writeArchive } from './write-archive';

const HEADER = { kind: 'backup', tenants: [], migrations: [], columns: {}, sequences: {} };
const TOTALS = { rows: 0, objects: 1, bytes: 0, damaged: 0, damage: [] };
const PASSPHRASE = 'a simulated passphrase';

async function* membersOf(content) {
  yield memberOf(`projects/p/${'größe/'.repeat(40)}a.csv`, 'for people');
  for await (const piece of piecesOf([content])) yield pieceMember('objects/a/b', piece);
  yield pieceMember('objects/empty', { start: 0, bytes: Buffer.alloc(0) });
}

const written = (content, header = {}) =>
  writeArchive({ ...HEADER, ...header }, membersOf(content), () => TOTALS);

async function read(bytes, passphrase = undefined) {
  const objects = {};
  await readArchive(() => decrypted([bytes], passphrase), {
    object: async (key, pieces) => void (objects[key] = await buffer(bytesOf(pieces))),
  });
  return objects;
}

const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);

test('an object of several pieces comes back whole, also when encrypted', async () => {
  const content = Buffer.concat([randomBytes(1.5e6), Buffer.alloc(PIECE_BYTES, 'ab')]);
  const sealed = await buffer(encrypted(written(content), PASSPHRASE));
  expect(sealed.includes(content.subarray(1000, 1016))).toBe(false);
  const objects = await read(sealed, PASSPHRASE);
  expect([objects['a/b'].equals(content), objects.empty.length]).toEqual([true, 0]);

  await expect(read(sealed)).rejects.toThrow('is encrypted; set WAFERLINE_BACKUP_PASSPHRASE');
  await expect(read(sealed, 'another passphrase')).rejects.toThrow('with another passphrase');
  await expect(read(flipped(sealed, 1000), PASSPHRASE)).rejects.toThrow(/^was changed or damaged/);
  const firstFrameEnd = 40 + 2 ** 20 + 16;
  await expect(read(sealed.subarray(0, firstFrameEnd), PASSPHRASE)).rejects.toThrow('is cut short');
});

describe('a small archive', () => {
  let whole;
  beforeAll(async () => (whole = await buffer(written(Buffer.from('measured '.repeat(50))))));

  test('is refused wherever it is cut', async () => {
    for (let length = whole.length - 1; length > 0; length -= length > whole.length - 12 ? 1 : 23)
      await expect(read(whole.subarray(0, length))).rejects.toThrow('is cut short');
    await expect(read(Buffer.alloc(0))).rejects.toThrow('is empty');
  });

  test('is refused when a bit flips, or anything is appended', async () => {
    // A few flips only choose another stretch of a run of zeros to copy, and so leave every byte of the tar as it was.
    const isSameTar = (bytes) => {
      try {
        return gunzipSync(bytes).equals(gunzipSync(whole));
      } catch {
        return false;
      }
    };
    const flips = Array.from({ length: whole.length - 20 }, (_, i) => flipped(whole, 20 + i));
    const harmful = flips.filter((bytes) => !isSameTar(bytes));
    expect(harmful.length).toBeGreaterThan(0.9 * flips.length);
    for (const bytes of harmful)
      await expect(read(bytes)).rejects.toThrow(/^(was changed|is cut short|is not a backup)/);
    await expect(read(flipped(whole, whole.length - 6))).rejects.toThrow('was changed or damaged');
    await expect(read(Buffer.concat([whole, Buffer.alloc(1)]))).rejects.toThrow('something follows its end');
  });

  test('is refused when it is edited or shortened, and compressed anew', async () => {
    const tar = gunzipSync(whole);
    expect(Object.keys(await read(gzipSync(tar)))).toEqual(['a/b', 'empty']);
    for (const text of ['measured', 'for people', '"damaged": 0'])
      await expect(read(gzipSync(flipped(tar, tar.indexOf(text))))).rejects.toThrow(
        'does not match its hash',
      );
    await expect(read(gzipSync(tar.subarray(0, tar.indexOf('summary.json'))))).rejects.toThrow(
      'is cut short',
    );
  });
});

test('other files, and a later format, are named as such', async () => {
  for (const bytes of [Buffer.from('lot,wafer\n'), gzipSync('lot,wafer\n'.repeat(99))])
    await expect(read(bytes)).rejects.toThrow('is not a backup or an export of Waferline');
  const later = await buffer(written(Buffer.alloc(1), { version: 2 }));
  await expect(read(later)).rejects.toThrow('is from a later version of Waferline');
});

test("a member's failure reaches the reader, and a reader who leaves ends the writer", async () => {
  const ended = jest.fn();
  async function* endless(failure) {
    try {
      for (let count = 0; count < 9 || !failure; count++) yield memberOf('noise', randomBytes(1e5));
      throw failure;
    } finally {
      ended();
    }
  }
  await expect(buffer(writeArchive(HEADER, endless(new Error('down')), () => TOTALS))).rejects.toThrow(
    'down',
  );
  for await (const chunk of writeArchive(HEADER, endless(), () => TOTALS)) if (chunk.length > 100) break;
  expect(ended).toHaveBeenCalledTimes(2);
});
