import { InputError } from '@waferline/formats';
import fc from 'fast-check';
import { fits } from '../checks/check';
import { slopeJumps } from '../simulation/kinks';
import { compileCondition } from './condition';
import { DEFAULT_RULES } from './default-rules';
import { describeChecks, readRuleSet } from './rule-set';

const read = (text) => readRuleSet(text, 'rules.yaml');
const SEEDED = { seed: 8, numRuns: 300 };

test('the default rules block on the limits and on stale results, and warn on the rest', () => {
  const { approvers, rules } = read(DEFAULT_RULES.text);
  expect(approvers).toBe(1);
  expect(
    rules.filter(({ severity }) => severity !== 'warn').map(({ id, severity }) => [id, severity]),
  ).toEqual([
    ['limits', 'block'],
    ['stale', 'block'],
  ]);
  expect(read('')).toEqual(read(DEFAULT_RULES.text));
  expect(
    describeChecks()
      .filter(({ isDefault }) => !isDefault)
      .map(({ kind }) => kind),
  ).toEqual(['expression']);
});

test('a rule set changes the default rules, and keeps those that it does not name', () => {
  const { approvers, range, rules } = read(`approvers: 2
range: {temperatures: [−55 °C, 150 degC], sizes: [{model: npn, params: {le: [1u, 2.5e-6], Nx: 4}}]}
rules:
  kinks: {severity: block, jump: 5 %}
  limits: {measure: largest}
  fast: {assert: ft_peak > 300 GHz}`);
  expect([approvers, range.temperatures, range.sizes[0].params]).toEqual([
    2,
    [-55, 150],
    { le: [1e-6, 2.5e-6], Nx: [4] },
  ]);
  expect(Object.fromEntries(rules.map((rule) => [rule.id, rule]))).toMatchObject({
    kinks: { severity: 'block', options: { jump: 0.05 } },
    limits: { severity: 'block', options: { measure: 'largest' } },
    stale: { severity: 'block' },
    fast: { kind: 'expression', severity: 'warn' },
  });
});

test.each([
  ['approvers: 0', 1, /approvers must be a whole number from 1/],
  ['version: 2', 1, /version must be 1/],
  ['\naprovers: 2', 2, /aprovers is not a setting; they are version, approvers/],
  ['range:\n  vbe: [0.9 V, 0.6 V]', 2, /range.vbe must give the lower value first/],
  ['range:\n  temperatures: [300 K]', 2, /°C/],
  ['range:\n  size: []', 2, /range.size is not a setting/],
  ['rules:\n  kink: {}', 2, /no default rule/],
  ['rules:\n  kinks:\n    severity: blocking', 3, /must be block, warn, off/],
  ['rules:\n  kinks:\n    jump: 0.1', 3, /percentage/],
  ['rules:\n  kinks:\n    limit: 1 %', 3, /kinks.limit is not a setting/],
  ['rules:\n  stale: {check: files}', 2, /give yours another name/],
  ['rules:\n  kinks: {}\n  kinks: {}', 3, /unique/],
  ['rules:\n  a: {check: limits, limits: {fT: 5 %}}', 2, /limits/],
  ['rules:\n  a:\n    assert: ft_peak > 300', 3, /compares Hz with a plain number/],
  ['rules:\n  a:\n    assert: ft_peak', 3, /must be a comparison/],
  ['rules:\n  a:\n    assert: ftpeak > 1 GHz', 3, /ftpeak, which is no parameter/],
  ['rules:\n  a:\n    assert: model.rsub > 0', 3, /after model stands one of/],
  ['rules:\n  a:\n    assert: rms.ft < 15', 3, /write a percentage/],
  ['rules:\n  corners:\n    coverage: 0 %', 3, /above 0 %/],
  ['rules:\n  a:\n    assert: 2 > 1', 3, /uses no parameter/],
  ['rules:\n  a:\n    assert: import("x") > ic', 3, /not allowed/],
])('%j is refused with its line and cause', (text, line, reason) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ file: 'rules.yaml', line, reason: expect.stringMatching(reason) }),
  );
});

test('a damaged rule set is read or refused, and never crashes', () => {
  const text = `${DEFAULT_RULES.text}  own: {assert: "mean.ft_peak > 1 GHz or not (w < 1 um)", devices: [a]}\n`;
  const edit = fc.tuple(
    fc.noBias(fc.nat(text.length)),
    fc.nat(6),
    fc.constantFrom('', ':', '[', '{', '%', '1', '\n', '*a', '__proto__', 'null', '-'),
  );
  fc.assert(
    fc.property(edit, ([at, cut, put]) => {
      try {
        return read(text.slice(0, at) + put + text.slice(at + cut)).approvers >= 1;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test('conditions agree with JavaScript', () => {
  const operators = fc.constantFrom('<', '<=', '>', '>=', '==', '!=');
  const js = {
    '<': (a, b) => a < b,
    '<=': (a, b) => a <= b,
    '>': (a, b) => a > b,
    '>=': (a, b) => a >= b,
    '==': (a, b) => a === b,
    '!=': (a, b) => a !== b,
  };
  fc.assert(
    fc.property(
      fc.nat(4),
      fc.nat(4),
      fc.nat(4),
      operators,
      operators,
      fc.boolean(),
      (x, a, b, p, q, isAnd) => {
        const { evaluate } = compileCondition(
          `x ${p} ${100 * a} % ${isAnd ? 'and' : 'or'} not (x ${q} ${b})`,
          (name) => name === 'x',
        );
        const [left, right] = [js[p](x, a), !js[q](x, b)];
        expect(evaluate(() => ({ value: x, dimensions: Array(9).fill(0) })).holds).toBe(
          isAnd ? left && right : left || right,
        );
      },
    ),
    SEEDED,
  );
});

test('patterns of names agree with regular expressions', () => {
  const over = (...letters) =>
    fc.array(fc.constantFrom(...letters), { maxLength: 6 }).map((all) => all.join(''));
  fc.assert(
    fc.property(
      over('a', 'b', '*'),
      over('a', 'b'),
      (pattern, name) => fits(pattern, name) === new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(name),
    ),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("a corner's jump of slope is found whole, on any parabola and wherever it lies in its step", () => {
  const x = Array.from({ length: 21 }, (_, i) => i);
  fc.assert(
    fc.property(fc.integer({ min: 301, max: 1699 }), fc.integer({ min: -50, max: 50 }), (place, bend) => {
      const y = x.map((at) => (bend / 100) * at ** 2 + 3 * Math.max(at - place / 100, 0));
      expect(Math.max(...slopeJumps(x, y, 1000).map(({ size }) => size))).toBeWithin(3 / 1000, 1e-9);
    }),
    SEEDED,
  );
});
