import fc from 'fast-check';
import { expectRefusal, finiteNumber, SEEDED } from '../testing/fixtures';
import { Scanner } from './scanner';

function scan(text) {
  const scanner = new Scanner(Buffer.from(text), 'f');
  const target = new Float64Array(20);
  let count = 0;
  while (scanner.nextStatement()) count += scanner.readNumbers(target, count);
  scanner.usedDecimalComma();
  return [...target.subarray(0, count)];
}

test('a number reads exactly as Number() reads it', () => {
  const digits = fc.stringMatching(/^[0-9]{1,11}$/);
  const spelled = fc
    .tuple(fc.constantFrom('', '+', '-'), digits, digits, fc.integer({ min: -40, max: 40 }))
    .map(([sign, whole, fraction, power]) => `${sign}${whole}.${fraction}E${power}`);
  fc.assert(
    fc.property(fc.oneof(spelled, finiteNumber.map(String)), (text) =>
      Object.is(scan(text)[0], Number(text)),
    ),
    { ...SEEDED, numRuns: 20000 },
  );
  expect(scan('.5\t5. 1e+008 9007199254740993 −2!3')).toEqual([0.5, 5, 1e8, 9007199254740992, -2]);
});

test('long numbers read exactly too, even those next to the midpoint of two doubles', () => {
  const long = fc
    .tuple(fc.stringMatching(/^-?[0-9]{0,3}\.[0-9]{12,40}$/), fc.integer({ min: -70, max: 70 }))
    .map(([digits, power]) => `${digits}e${power}`);
  // (2m + 1)/2^k lies midway between two doubles, and has k decimals.
  const onMidpoint = fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: 4, max: 18 }), fc.bigInt(-1n, 1n))
    .map(([m, k, nudge]) =>
      `${(2n * m + 1n) * 5n ** BigInt(k) + nudge}`.replace(new RegExp(`\\d{${k}}$`), '.$&'),
    );
  fc.assert(
    fc.property(fc.oneof(long, onMidpoint), (text) => Object.is(scan(`${text} 1`)[0], Number(text))),
    { ...SEEDED, numRuns: 10000 },
  );
  expect(scan('0,5 1,23456789012345678901 -0,0000')).toEqual([0.5, Number('1.23456789012345678901'), -0]);
});

test.each([
  'NaN',
  '-Infinity',
  '1e999',
  '1.#INF',
  '1e',
  '1e+',
  '-',
  '.',
  '1.2.3',
  '0x10',
  '5m',
  '1-2',
  '1,2,3',
])('%s is refused with its line, whatever ends the lines', (word) =>
  expectRefusal(() => scan(`1\r\n\r! note\n2 ${word} 3`), 4, /not a finite number/),
);

test('commas are decimal marks only where they can be nothing else', () => {
  expect(scan('1,500 0,25 -1,5e-3 0,12345678901234567891')).toEqual([
    1.5, 0.25, -1.5e-3, 0.12345678901234568,
  ]);
  expectRefusal(() => scan('1\n1,500 2,250'), 2, /decimals or thousands/);
  expectRefusal(() => scan('0.5\n0,5'), 2, /line 1 has a decimal point/);
});
