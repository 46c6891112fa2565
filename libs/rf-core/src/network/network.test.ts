import fc from 'fast-check';
import { complex, inv, multiply as product, add, subtract, identity } from 'mathjs';
import { admittanceFromS, allocate, invert, resample, sFromAdmittance, swapPorts, toScattering } from '..';
import { matrixError, simulateS, transistor } from '../testing/circuit';
import { affine, multiply } from './two-port';

const SEEDED = { seed: 7, numRuns: 100 };
const part = fc.integer({ min: -300, max: 300 }).map((n) => n / 1000);
const parts = (count) =>
  fc.array(part, { minLength: count, maxLength: count }).map((a) => Float64Array.from(a));
const rows = (values, n) =>
  Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => complex(values[2 * (i * n + j)], values[2 * (i * n + j) + 1])),
  );
const largestDifference = (values, matrix) =>
  Math.max(...matrix.flat().map((z, k) => Math.hypot(values[2 * k] - z.re, values[2 * k + 1] - z.im)));
const fifty = Float64Array.of(50, 0, 50, 0);

test('products agree with mathjs', () => {
  fc.assert(
    fc.property(parts(8), parts(8), (a, b) => {
      expect(largestDifference(multiply(a, b), product(rows(a, 2), rows(b, 2)))).toBeLessThan(1e-15);
    }),
    SEEDED,
  );
});

test('S survives the trip through Y', () => {
  fc.assert(
    fc.property(parts(8), (s) => {
      expect(largestDifference(sFromAdmittance(admittanceFromS(s)), rows(s, 2))).toBeLessThan(1e-14);
    }),
    SEEDED,
  );
});

test('S of any port count is (Z − 50)·(Z + 50)⁻¹', () => {
  const networks = fc.integer({ min: 1, max: 4 }).chain((n) => fc.tuple(fc.constant(n), parts(2 * n * n)));
  fc.assert(
    fc.property(networks, ([ports, unscaled]) => {
      const values = unscaled.map((value) => 300 * value + 0.01);
      const [z, z0] = [rows(values, ports), product(50, identity(ports).toArray())];
      const s = toScattering({ kind: 'Z', ports, values, reference: new Float64Array() });
      expect(largestDifference(s, product(subtract(z, z0), inv(add(z, z0))))).toBeLessThan(1e-10);
    }),
    SEEDED,
  );
});

describe('a transistor', () => {
  const frequencies = [1e9, 4e10];
  const s = simulateS(transistor('1', '2', '0'), frequencies);

  test('measured between 25 and 75 Ω renormalises to its 50 Ω measurement', () => {
    const values = simulateS(transistor('1', '2', '0'), frequencies, [25, 75]);
    const reference = Float64Array.of(25, 0, 75, 0);
    expect(matrixError(toScattering({ kind: 'S', ports: 2, reference, values }), s)).toBeLessThan(1e-12);
  });

  test('has the same S from its Y, H and G', () => {
    const y = admittanceFromS(s.subarray(0, 8));
    const [[y11, y12], [y21, y22]] = rows(y, 2);
    const h = [y11.inverse(), y12.neg().div(y11), y21.div(y11), y22.sub(y12.mul(y21).div(y11))];
    const hValues = Float64Array.from(h.flatMap((z) => [z.re, z.im]));
    for (const [kind, values] of Object.entries({ Y: y, H: hValues, G: invert(hValues) })) {
      const found = toScattering({ kind, ports: 2, reference: fifty, values });
      expect(matrixError(found, s.subarray(0, 8))).toBeLessThan(1e-12);
    }
  });

  test('probed the other way round has its ports swapped', () => {
    expect(matrixError(swapPorts(simulateS(transistor('2', '1', '0'), frequencies)), s)).toBeLessThan(1e-12);
  });
});

test('a load that equals a complex reference reflects as that load', () => {
  const s = toScattering({
    kind: 'S',
    ports: 1,
    reference: Float64Array.of(60, 12),
    values: Float64Array.of(0, 0),
  });
  const gamma = complex(10, 12).div(complex(110, 12));
  expect(s).toBeWithin([gamma.re, gamma.im], 1e-12);
});

test('resampling picks equal frequencies, interpolates between them and never extrapolates', () => {
  const sweep = {
    frequency: Float64Array.of(1e9, 2e9, 4e9),
    values: Float64Array.from([10, 20, 40].flatMap((value) => Array(8).fill(value))),
  };
  const found = resample(sweep, Float64Array.of(4.000001e9, 1e9, 2.5e9, 2e9, 5e9, 5e8));
  expect(Array.from(found.values.filter((_, i) => i % 8 === 0))).toEqual([40, 10, 25, 20, NaN, NaN]);
  expect(found).toMatchObject({ between: [2.5e9], outside: [5e9, 5e8] });
});

test('a kernel that writes over its operand gives what it gives beside it', () => {
  const kernels = [
    (a, b, out) => multiply(a, b, out),
    (_, b, out) => invert(b, out),
    (_, b, out) => affine(2, -3, b, out),
  ];
  fc.assert(
    fc.property(parts(24), parts(24), fc.constantFrom(...kernels), (a, b, kernel) => {
      const copy = b.slice();
      expect([...kernel(a, copy, copy)]).toEqual([...kernel(a, b)]);
    }),
    SEEDED,
  );
});

test('allocated arrays start as zeros and never overlap', () => {
  const arrays = Array.from({ length: 700 }, (_, length) => {
    const numbers = allocate(length);
    expect([numbers.length, numbers.some(Boolean)]).toEqual([length, false]);
    return numbers.fill(length);
  });
  expect(arrays.every((numbers, length) => numbers.every((value) => value === length))).toBe(true);
});
