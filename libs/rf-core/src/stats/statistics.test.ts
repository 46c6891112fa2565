import fc from 'fast-check';
import { correlation, diesForPrecision, median, outlierFences, pairMismatch, seededRandom } from '..';

const sorted = (values) => Float64Array.from(values).sort();
const NEARLY_NORMAL = [2.1, -0.4, 0.7, 1.3, 0.2, -1.1, 0.9, 0.5, 3.8, 0.1, -0.2, 1.0];
const SKEWED = [0.1, 0.2, 0.25, 0.3, 0.5, 0.9, 1.4, 2.8, 5.5, 11];

// The answers are those of scipy's ttest_1samp and median_abs_deviation, and of statsmodels' normal_ad.
test.each([
  [NEARLY_NORMAL, 0.3476362, 0.0694473, -0.0699525, 1.5532858, 0.8895613],
  [SKEWED, 0.00095311258, 0.0673427, -0.2018387, 4.7918387, 0.8154312],
  [[-1.5, -0.9, -0.5, -0.2, 0, 0.3, 0.6, 1, 1.4], 0.995158, 0.9439471, -0.684135, 0.7285794, 0.8895613],
  [[-1.2, -1.1, -0.9, -0.2, 0, 0.3, 0.9, 1, 1.1, 1.3], 0.3157479, 0.6994619, -0.560989, 0.800989, 1.334342],
])('normality, offset and robust σ of sample %#', (values, ...answers) => {
  const { normalityP, offsetP, meanLow, meanHigh, sigmaRobust } = pairMismatch(values);
  const uncorrected = (sigmaRobust * (values.length - 0.8)) / values.length;
  expect([normalityP, offsetP, meanLow, meanHigh, uncorrected]).toBeWithin(answers, 1e-6);
});

test("a correlation is scipy's, and a constant has none", () => {
  const { r, p, low, high } = correlation(
    NEARLY_NORMAL.slice(0, 10),
    [0.1, 0.2, 0.25, 0.3, 0.5, -0.9, 1.4, 2.8, 5.5, 1],
  );
  expect([r, p, low, high]).toBeWithin([0.7293518, 0.01667711, 0.1844101, 0.931305], 1e-6);
  expect(correlation([1, 2, 3, 4], [5, 5, 5, 5])).toBeUndefined();
});

test('the robust σ is the median deviation, whatever the order and the ties', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 30 }), (values) => {
      const [n, centre] = [values.length, median(values)];
      const deviation = median(values.map((value) => Math.abs(value - centre)));
      const found = pairMismatch(values);
      expect(found.sigmaRobust).toBeCloseTo((1.4826022 * deviation * n) / (n - 0.8), 5);
      expect(found).toEqual(pairMismatch(values.toReversed()));
      expect(Object.values(found).some(Number.isNaN)).toBe(false);
    }),
    { seed: 1 },
  );
});

describe('outliers', () => {
  const normal = (seed, n) => Array.from({ length: n }, seededRandom(seed).normal);
  const outside = (values) => {
    const { low, high } = outlierFences(sorted(values));
    return values.filter((value) => value < low || value > high);
  };

  test('three do not hide each other, nor does a huge one hide a small one', () => {
    expect(outside([...normal(1, 50), 6, 6.1, 6.2])).toEqual([6, 6.1, 6.2]);
    expect(outside([...normal(1, 50), 1e12, -6])).toEqual([1e12, -6]);
  });

  test.each([8, 56])('about one normal sample of %i in a hundred is said to hold any', (n) => {
    const alarms = Array.from({ length: 2000 }, (_, seed) => outside(normal(seed, n))).filter(
      (found) => found.length,
    );
    expect(alarms.length / 2000).toBeWithin(0.01, 0.5);
  });

  test('equal values have none', () => expect(outside(Array(20).fill(0.1))).toEqual([]));
});

test.each([
  [0, 0.1],
  [0, 0.25],
  [0.8, 0.1],
  [1.5, 0.2],
])('with pads of %f σ, the dies asked for give an interval of ± %f', (pad, precision) => {
  const n = diesForPrecision(1, pad, precision);
  const withSigma = (sigma) => {
    const centred = Array.from({ length: n }, (_, i) => i - (n - 1) / 2);
    return centred.map((value) => (value * sigma) / Math.sqrt((n * (n + 1)) / 12));
  };
  const { sigmaLow, sigmaHigh } = pairMismatch(
    withSigma(Math.hypot(1, pad)),
    pad ? withSigma(pad) : undefined,
  );
  expect((sigmaHigh - sigmaLow) / 2).toBeWithin(precision, 0.03);
});

test('the median is the middle of the sorted values, which it leaves alone', () => {
  const value = fc.oneof(fc.integer({ min: 0, max: 5 }), fc.double());
  fc.assert(
    fc.property(fc.array(value, { maxLength: 40 }), (values) => {
      const [given, all, n] = [Float64Array.from(values), sorted(values), values.length];
      expect(median(given) + 0).toBe((all[(n - 1) >> 1] + all[n >> 1]) / 2 + 0);
      expect([...given]).toEqual(values);
    }),
    { seed: 3, numRuns: 500 },
  );
});
