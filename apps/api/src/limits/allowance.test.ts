import { Allowance } from './allowance';

let now, bucket;
beforeEach(() => {
  [now, bucket] = [0, { limit: 6000, tokens: 6000, leases: 0 }];
  jest.spyOn(performance, 'now').mockImplementation(() => now);
});
afterEach(() => jest.restoreAllMocks());

const gateway = () =>
  new Allowance(async (wanted) => {
    await Promise.resolve();
    bucket.leases++;
    const { limit } = bucket;
    if (limit === null) return null;
    const granted = Math.min(wanted(limit), Math.floor(bucket.tokens));
    return { limit, granted, left: (bucket.tokens -= granted) };
  });

test('gateways together pass exactly what the bucket holds, with few leases for that and none for refusals', async () => {
  const gateways = [gateway(), gateway(), gateway()];
  let passed = 0;
  for (let round = 0; round < 500; round++) {
    const standings = await Promise.all(Array.from({ length: 18 }, (_, i) => gateways[i % 3].take()));
    passed += standings.filter(({ refusal }) => !refusal).length;
  }
  expect(passed).toBe(6000);
  expect(bucket.leases).toBeLessThan(200);
});

test('a refusal says how long one request takes to earn, and then one passes', async () => {
  Object.assign(bucket, { limit: 20, tokens: 0 });
  const allowance = gateway();
  expect((await allowance.take()).refusal.details).toEqual({ limit: 20, retryAfter: 3 });
  [now, bucket.tokens] = [3000, 1];
  expect(await allowance.take()).toEqual({ limit: 20, remaining: 0, reset: 60 });
});

test('a new limit voids what is in hand, and an unknown one lets everything pass', async () => {
  const allowance = gateway();
  const afterAWhile = async () => {
    now += 5001;
    await allowance.take();
    await new Promise(setImmediate);
    return allowance.take();
  };
  await allowance.take();
  Object.assign(bucket, { limit: 10, tokens: 0 });
  expect((await afterAWhile()).refusal.code).toBe('rate-limited');
  bucket.limit = null;
  expect(await afterAWhile()).toBeUndefined();
});
