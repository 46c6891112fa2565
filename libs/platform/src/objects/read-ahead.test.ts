import { readAhead } from './read-ahead';

const OBJECTS = Object.fromEntries(
  ['a', 'b'].map((key, shift) => [key, Uint8Array.from({ length: 1e7 }, (_, i) => (i + shift) % 251)]),
);
const SIZE = 1e5;

function counting() {
  const store = {
    requests: 0,
    bytes: 0,
    async read(key, start, size) {
      if (!OBJECTS[key]) throw new Error(`no ${key}`);
      store.requests++;
      store.bytes += size;
      return OBJECTS[key].slice(start, start + size);
    },
  };
  return store;
}

/** The two objects by turns, each from its end, with small gaps. */
const RANGES = Array.from({ length: 198 }, (_, i) => ({
  objectKey: 'ab'[i % 2],
  start: (98 - (i >> 1)) * (SIZE + 4),
  size: SIZE,
}));

async function readAll(order) {
  const store = counting();
  const read = readAhead(store, RANGES);
  for (const range of order) {
    const { objectKey, start, size } = range;
    expect(Buffer.compare(await read(range), OBJECTS[objectKey].subarray(start, start + size))).toBe(0);
  }
  return store;
}

test('neighbours are read together, and each range gets its own bytes', async () => {
  expect((await readAll(RANGES)).requests).toBe(10);
});

test('asking in another order reads everything at most twice', async () => {
  const { bytes } = await readAll(RANGES.map((_, i) => RANGES[(i * 41) % RANGES.length]));
  expect(bytes).toBeLessThan(2 * SIZE * RANGES.length);
});

test('a lost object fails only its own ranges', async () => {
  const ranges = ['a', 'lost'].map((objectKey) => ({ objectKey, start: 1, size: 2 }));
  const read = readAhead(counting(), ranges);
  expect([...(await read(ranges[0]))]).toEqual([1, 2]);
  await expect(read(ranges[1])).rejects.toThrow('no lost');
});
