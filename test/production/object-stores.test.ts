import { randomBytes, randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { FolderStore } from '../../libs/platform/src/objects/folder-store';
import { DamagedObject, newObjectKey } from '../../libs/platform/src/objects/object-store';
import { S3Bucket } from '../../libs/platform/src/objects/s3-bucket';
import { S3Store } from '../../libs/platform/src/objects/s3-store';
import { temporaryFolder } from '../support/cli';
import { FAULTS, startS3 } from './support/s3';

const SEGMENT = 1000;
const root = join(temporaryFolder(), 'objects');
let s3;

beforeAll(async () => (s3 = await startS3()));
afterEach(() => (s3.interfere = () => undefined));
afterAll(() => s3.stop());

function bucketOf({ name = 'contract', silenceMs = undefined } = {}) {
  const { S3_ENDPOINT: endpoint, S3_ACCESS_KEY: accessKey, S3_SECRET_KEY: secretKey } = s3.env;
  return new S3Bucket({ endpoint, accessKey, secretKey, name }, silenceMs);
}

const newKey = (tenant = randomUUID()) => newObjectKey(tenant, 'raw');
const hex = (bytes) => Buffer.from(bytes).toString('hex');

async function sizesIn(store, folder) {
  const sizes = [];
  for await (const { key, size } of store.list(folder)) sizes.push([key, size]);
  return sizes.sort();
}

/** Each with the ways to fill it and to take it away, which give the way back. */
const STORES = {
  folder: {
    open: () => new FolderStore(root),
    fill(key) {
      mkdirSync(dirname(join(root, key)), { recursive: true });
      symlinkSync('/dev/full', join(root, `${key}.partial`));
      return () => undefined;
    },
    takeAway() {
      renameSync(root, `${root}-unmounted`);
      mkdirSync(root);
      return () => renameSync(`${root}-unmounted`, root);
    },
  },
  S3: {
    open: () => new S3Store(bucketOf(), SEGMENT),
    fill() {
      let room = 1;
      s3.interfere = ({ method }) => method === 'PUT' && room-- <= 0 && FAULTS.full;
      return () => (room = Infinity);
    },
    takeAway() {
      s3.interfere = () => FAULTS.reset;
      return () => (s3.interfere = () => undefined);
    },
  },
};

describe.each(Object.entries(STORES))('the %s store', (_, { open, fill, takeAway }) => {
  let store;
  beforeAll(() => (store = open()).check());

  test('gives back any range of what was put, however that was cut into chunks', async () => {
    const lengths = fc.array(fc.oneof(fc.nat(2500), fc.constantFrom(0, SEGMENT)), { maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(lengths, fc.nat(), fc.nat(), async (sizes, a, b) => {
        const [key, chunks] = [newKey(), sizes.map((size) => randomBytes(size))];
        const whole = Buffer.concat(chunks);
        const [start, end] = [a % (whole.length + 1), b % (whole.length + 1)].sort((x, y) => x - y);
        await store.put(key, chunks);
        expect(hex(await store.read(key, 0, whole.length))).toBe(hex(whole));
        const range = await store.read(key, start, end - start);
        expect([hex(range), range.byteOffset]).toEqual([hex(whole.subarray(start, end)), 0]);
        expect(await sizesIn(store, key.split('/')[0])).toEqual([[key, whole.length]]);
      }),
      { seed: 11, numRuns: 25 },
    );
  });

  test('tells an object that is missing or short from an outage', async () => {
    const key = newKey();
    await store.put(key, [randomBytes(1500)]);
    await expect(store.read(newKey(), 0, 1)).rejects.toThrow(/is missing$/);
    for (const [start, size] of [
      [1400, 101],
      [1500, 1],
      [5000, 1],
    ])
      await expect(store.read(key, start, size)).rejects.toEqual(new DamagedObject(key, 'is cut short'));
    const bringBack = takeAway();
    await expect(store.put(newKey(), [])).rejects.toMatchObject({ code: 'unavailable' });
    await expect(store.read(key, 0, 1).finally(bringBack)).rejects.toMatchObject({ code: 'unavailable' });
    expect(await store.read(key, 0, 1)).toHaveLength(1);
  });

  test("lists and removes one tenant's objects and no other's", async () => {
    const tenant = randomUUID();
    const [kept, removed, neighbour] = [newKey(tenant), newKey(tenant), newKey(`${tenant}0`)];
    for (const key of [kept, removed, neighbour]) await store.put(key, [randomBytes(11 * SEGMENT + 1)]);
    await store.remove(removed);
    await store.remove(removed);
    expect(await sizesIn(store, tenant)).toEqual([[kept, 11_001]]);
    expect(await sizesIn(store, '')).toContainEqual([neighbour, 11_001]);
    expect(await sizesIn(store, randomUUID())).toEqual([]);
  });

  test('passes on what the content throws, and keeps nothing of it', async () => {
    const [tenant, fault] = [
      randomUUID(),
      Object.assign(new Error('The sender left'), { code: 'ECONNRESET' }),
    ];
    function* content() {
      yield randomBytes(2500);
      throw fault;
    }
    await expect(store.put(newKey(tenant), content())).rejects.toBe(fault);
    expect(await sizesIn(store, tenant)).toEqual([]);
  });

  test('says when it is full, keeps nothing of that object, and takes it once there is room', async () => {
    const [tenant, content] = [randomUUID(), [randomBytes(2500)]];
    const key = newKey(tenant);
    const makeRoom = fill(key);
    await expect(store.put(key, content)).rejects.toMatchObject({ code: 'storage-full' });
    expect(await sizesIn(store, tenant)).toEqual([]);
    makeRoom();
    await store.put(key, content);
    expect(hex(await store.read(key, 0, 2500))).toBe(hex(content[0]));
  });
});

describe('S3', () => {
  test.each(['slowDown', 'internal', 'reset', 'silent', 'answerLost'])(
    'a request is repeated after %s',
    async (name) => {
      const store = new S3Store(bucketOf({ silenceMs: name === 'silent' ? 1500 : undefined }));
      const [key, content, spoilt] = [newKey(), randomBytes(100), new Set()];
      s3.interfere = ({ method, url }) =>
        url.includes(key) && !spoilt.has(method) && spoilt.add(method) && FAULTS[name];
      await store.put(key, [content]);
      expect([hex(await store.read(key, 0, 100)), [...spoilt]]).toEqual([hex(content), ['PUT', 'GET']]);
    },
  );

  test('an answer that breaks off, a refused key and a lost bucket are outages, not damage', async () => {
    const [store, key] = [new S3Store(bucketOf()), newKey()];
    await store.put(key, [randomBytes(100)]);
    await expect(new S3Store(bucketOf({ name: 'absent' })).read(key, 0, 1)).rejects.toMatchObject({
      code: 'unavailable',
    });
    for (const fault of [FAULTS.answerCut, FAULTS.denied]) {
      s3.interfere = () => fault;
      await expect(store.read(key, 0, 100)).rejects.toMatchObject({ code: 'unavailable' });
    }
    s3.interfere = () => FAULTS.overQuota;
    await expect(store.put(newKey(), [])).rejects.toMatchObject({ code: 'storage-full' });
  });

  test('a listing goes on past its first page, within an object too', async () => {
    const [store, tenant] = [new S3Store(bucketOf({ name: 'paged' }), 1), randomUUID()];
    await store.check();
    const keys = Array.from({ length: 7 }, () => newKey(tenant)).sort();
    await Promise.all(keys.map((key) => store.put(key, [randomBytes(150)])));
    expect(await sizesIn(store, tenant)).toEqual(keys.map((key) => [key, 150]));
  });

  test('an object beyond the size at which the client would upload in parts goes in plain requests', async () => {
    const [store, key, block, queries] = [new S3Store(bucketOf()), newKey(), randomBytes(2 ** 20), []];
    s3.interfere = ({ method, url }) => void (method !== 'GET' && queries.push(url.split(key)[1]));
    await store.put(key, Array(65).fill(block));
    expect(queries).toEqual(['', '_1', '_2']);
    expect(hex(await store.read(key, 2 ** 26 - 4, 8))).toBe(
      hex(block.subarray(-4)) + hex(block.subarray(0, 4)),
    );
  });
});
