import { Parts } from './parts';

function fetcher(bytes) {
  const asked = [];
  const fetch = async (keys) => {
    asked.push(keys);
    return keys.map((key) => ({ value: 10 * key, bytes }));
  };
  return { asked, fetch };
}

test('callers who ask at once share what is under way', async () => {
  const [parts, { asked, fetch }] = [new Parts(100), fetcher(1)];
  expect(await Promise.all([parts.of([1, 2], fetch), parts.of([3, 2], fetch)])).toEqual([
    [10, 20],
    [30, 20],
  ]);
  expect(await parts.of([3, 1], fetch)).toEqual([30, 10]);
  expect(asked).toEqual([[1, 2], [3]]);
});

test('a failure is not kept', async () => {
  const parts = new Parts(100);
  await expect(parts.of([1, 2], () => Promise.reject(new Error('Lost')))).rejects.toThrow('Lost');
  expect(await parts.of([1], fetcher(1).fetch)).toEqual([10]);
});

test('more than fits is answered whole, and what is in use outlasts the rest', async () => {
  const [parts, { asked, fetch }] = [new Parts(100), fetcher(30)];
  expect(await parts.of([1, 2, 3, 4, 5], fetch)).toEqual([10, 20, 30, 40, 50]);
  await parts.of([3], fetch);
  await parts.of([6], fetch);
  await parts.of([1, 2, 3, 4, 5, 6], fetch);
  expect(asked.slice(1)).toEqual([[6], [1, 2, 4]]);
});
