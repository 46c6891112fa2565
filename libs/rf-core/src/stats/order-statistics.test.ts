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

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])('a value on the bound is not below it, among %i', (n) => {
  const sorted = Float64Array.from({ length: n }, (_, i) => Math.floor(i / 1.5));
  for (let bound = -0.5; bound <= n; bound += 0.5)
    expect(countBelow(sorted, bound)).toBe(sorted.filter((value) => value < bound).length);
});
