import fc from 'fast-check';
import { derivative } from './gradient';
import { real } from './real';
import { parseSyntax } from './syntax';
import { runStage, TapeWriter } from './tape';
import { Op, Term } from './term';

/** Each is smooth and of moderate size for any arguments, and is given with its plain arithmetic. */
const OPERATIONS = [
  [(a, b) => real`${a} + ${b}`, (a, b) => a + b],
  [(a, b) => real`${a} * ${b} - ${b} * 0.5`, (a, b) => a * b - b / 2],
  [(a, b) => real`-${a} / (2 + ${b} ^ 2)`, (a, b) => -a / (2 + b * b)],
  [(a, b) => real`exp(-${a} ^ 2) + limexp(-${b} ^ 2)`, (a, b) => Math.exp(-a * a) + Math.exp(-b * b)],
  [(a, b) => real`ln(1 + ${a} ^ 2) - ln1p(${b} ^ 2)`, (a, b) => Math.log((1 + a * a) / (1 + b * b))],
  [(a, b) => real`(1 + ${a} ^ 2) ^ (1 / (2 + ${b} ^ 2))`, (a, b) => (1 + a * a) ** (1 / (2 + b * b))],
  [
    (a, b) => real`softplus(${a}) * tan(1 / (1 + ${b} ^ 2))`,
    (a, b) => Math.log(1 + Math.exp(a)) * Math.tan(1 / (1 + b * b)),
  ],
  [(a, b) => real`positive(${a}, 1 + ${b} ^ 2)`, (a, b) => (a + Math.sqrt(a * a + 1 + b * b)) / 2],
  [(a, b) => real`${a} > 0 ? sqrt(${a}) ^ 3 * sqrt(${a}) ^ 3 : ${b} * 0`, (a) => (a > 0 ? a ** 3 : 0)],
];

function evaluate(formulas, inputs, values) {
  const tape = new TapeWriter();
  const [from, to] = [
    inputs.map((input) => tape.place(input)),
    formulas.map((formula) => tape.place(formula)),
  ];
  const [code, registers] = [tape.endStage(), tape.registers()];
  from.forEach((register, i) => (registers[register] = values[i]));
  runStage(code, registers);
  return to.map((register) => registers[register]);
}

test('any formula has the value of its plain arithmetic, and the derivatives of its differences', () => {
  const step = fc.tuple(fc.nat(OPERATIONS.length - 1), fc.nat(), fc.nat());
  const level = fc.integer({ min: -150, max: 150 }).map((n) => n / 101);
  const check = (steps, x, y) => {
    const build = (side, ...known) =>
      steps
        .reduce(
          (all, [op, i, k]) => [...all, OPERATIONS[op][side](all.at(-1 - (i % 2)), all[k % all.length])],
          known,
        )
        .at(-1);
    const inputs = [new Term(Op.input), new Term(Op.input)];
    const formula = build(0, ...inputs);
    const found = evaluate([formula, ...inputs.map((input) => derivative(formula, input))], inputs, [x, y]);
    const h = 1e-6;
    const wanted = [
      build(1, x, y),
      (build(1, x + h, y) - build(1, x - h, y)) / (2 * h),
      (build(1, x, y + h) - build(1, x, y - h)) / (2 * h),
    ];
    wanted.forEach((value, k) =>
      expect(Math.abs(found[k] - value)).toBeLessThan(1e-6 * (1 + Math.abs(value) + Math.abs(wanted[0]))),
    );
  };
  fc.assert(fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), level, level, check), {
    seed: 1,
    numRuns: 400,
  });
});

test('the smooth functions keep their digits far out, and limexp goes on along its tangent', () => {
  const x = new Term(Op.input);
  const at = (formula, value) => evaluate([formula, derivative(formula, x)], [x], [value]);
  expect(at(real`positive(${x}, 4)`, -1e9)).toBeWithin([1e-9, 1e-18], 1e-12);
  expect(at(real`softplus(${x})`, -50)).toBeWithin([Math.exp(-50), Math.exp(-50)], 1e-12);
  expect(at(real`softplus(${x})`, 800)).toEqual([800, 1]);
  expect(at(real`limexp(${x})`, 1080)).toBeWithin([1001 * Math.exp(80), Math.exp(80)], 1e-12);
});

test('operators bind as in SPICE', () => {
  expect([
    real`-2 ^ 2`,
    real`2 ^ -1 * 4`,
    real`2 ** 3 ** 2`,
    real`1 - 2 - 3`,
    real`1 < 2 + 3 ? 4 : 5 > 6 ? 7 : 8`,
  ]).toEqual([-4, 2, 64, -4, 4]);
});

test.each([
  ['1 +', 'ends too soon'],
  ['(1', 'ends too soon'],
  ['1 2', 'unexpected "2"'],
  ['f(1,)', 'unexpected ")"'],
  ['1 ? 2', 'ends too soon'],
  ['('.repeat(1e4), 'too deeply'],
  ['1' + '+1'.repeat(1e4), 'too long'],
])('%.12s is refused', (text, reason) => expect(() => parseSyntax(text)).toThrow(reason));
