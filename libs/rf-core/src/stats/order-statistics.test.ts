import { quantileSeq } from 'mathjs';
import { countBelow, quantiles } from './order-statistics';
import { seededRandom } from './random';

test.each([1, 2, 3, 4, 5, 6, 7, 100, 1001])(
  'the quartiles of %i values with ties are those of mathjs',
  (n) => {
    const random = seededRandom(n);
    const values = Array.from({ length: n }, () => Math.round(20 * random.normal()) + 100);
    const shares = [0.25, 0.5, 0.75];
    expect(quantiles(Float64Array.from(values), shares)).toEqual(quantileSeq(values, shares));
  },
);

test('a value on the bound is not below it', () => {
  const sorted = Float64Array.of(1, 2, 2, 3);
  expect([0, 1, 2, 2.5, 4].map((bound) => countBelow(sorted, bound))).toEqual([0, 0, 1, 3, 4]);
});
