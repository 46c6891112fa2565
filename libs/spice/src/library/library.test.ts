import { InputError } from '@waferline/formats';
import fc from 'fast-check';
import { flatten, readLibrary, statedValues, surveyLibrary } from '..';
import { libraryOf } from '../testing/simulate';

const netlistOf = (texts, { section, model = 'dut', params, tempC = 27 } = {}) =>
  flatten(libraryOf(texts, section), { model, params, origin: { file: 'use' } }, tempC);
const valuesOf = (texts, use) => statedValues(netlistOf(texts, use));
const valueOf = (expression, above = '') => valuesOf(`${above}\n.model dut npn bf=${expression}`)['dut.bf'];
const inside = (lines) => `.model q npn\n.subckt dut c b e\n${lines}\n.ends`;

const FOUNDRY = {
  'corners.lib': Buffer.from(
    `* Grö\xdfe in \xb5m\r\n.LIB typ\r\n.param k = 1.0\r\n.lib 'sub/all.lib' devices\r\n.ENDL typ\r\n` +
      `.lib Fast\r\n.PARAM k=2\r\n.lib "sub\\all.lib" DEVICES\r\n.endl\r\n`,
    'latin1',
  ),
  'sub/all.lib': '.lib devices\n.inc ../npn.inc ; the transistor\n.endl\n.lib other\n.param k=9\n.endl',
  'npn.inc': `.subckt DUT c b e s params: w=1u
    .param Nx=1 le=2.5e-6
    * between a line and its continuation

    +El=le*1e6 $ in µm
    Q1 c b e si QMOD m=1 // the core
    .model qmod NPN( level = 1
    + is = '7.5E-17*(El/2.5)**0.5*Nx*k' tf={ 1p * ((temper+273)/300) },
    + bf = ( 120 ) ikf='.00E-04*Nx' vce_max=1.6 )
    Rsub si s R = '300 + 100*Nx' tc=1m,2u
    .ends DUT`,
};

test('a library is read as foundries write it', () => {
  expect(valuesOf(FOUNDRY, { section: 'fast', params: 'NX = 2 le=10u', tempC: 57 })).toEqual({
    'q1.is': expect.closeTo(6e-16, 28),
    'q1.tf': expect.closeTo(1.1e-12, 24),
    'q1.bf': 120,
    'q1.ikf': 0,
    rsub: 500,
    'rsub.tc1': 1e-3,
    'rsub.tc2': 2e-6,
  });
  const read = (path) => FOUNDRY[path] && Buffer.from(FOUNDRY[path]);
  expect(surveyLibrary({ read }, 'corners.lib')).toEqual({
    sections: ['typ', 'Fast'].map((name) => ({ name, devices: ['dut'] })),
    paths: Object.keys(FOUNDRY),
  });
});

test.each([
  ['1.5meg', 1.5e6],
  ['2M', 2e-3],
  ["'10k/4 + 3'", 2503],
  ['{max(1, 2) * pwr(4, 0.5) + nint(2.5) + int(2.9) + (-2)**2}', 12],
  ["'log(exp(2)) + log10(1k)'", 5],
  ["'1 < 2 && 3 != 3 ? 10 : 20'", 20],
  ["'agauss(7, 1, 3) + limit(1, 0.5) + limit(9, 0, 2)'", 10],
  ['{later + twice(3, 1) + half(8)}', 16],
])('%s is %d', (expression, value) => {
  const above = ".param later='first + 1' first = 2 * 2\n.func twice(x, y) {2*x + y}\n.param half(x)='x/2'";
  expect(valueOf(expression, above)).toBeCloseTo(value, 12);
});

test('any arithmetic has the value that JavaScript gives it, however it is spaced and continued', () => {
  const gap = fc.constantFrom('', ' ', '\t', '\n+ ', ' ; note\n* note\n+');
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { maxDepth: 4 },
      fc.integer({ min: 1, max: 99 }).map((n) => [`${n}`, `${n}`]),
      fc
        .tuple(tie('sum'), fc.constantFrom('+', '-', '*', '/'), tie('sum'), gap)
        .map(([a, sign, b, space]) => [0, 1].map((k) => `${a[k]}${k ? ' ' : space}${sign}${b[k]}`)),
      tie('sum').map((inner) => inner.map((text) => `(-${text})`)),
    ),
  }));
  const check = ([spice, script], [open, close]) => {
    const wanted = eval(script);
    fc.pre(Number.isFinite(wanted));
    expect(valueOf(open + spice + close) + 0).toBe(wanted + 0);
  };
  fc.assert(fc.property(sum, fc.constantFrom("''", '{}', '""', '()'), check), { seed: 1, numRuns: 300 });
});

test('a damaged library gives a netlist or an InputError, never another error', () => {
  const text = FOUNDRY['npn.inc'].replace('*k', '');
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.nat(6),
    fc.constantFrom('', '=', '(', ')', "'", '{', '\n', '\n+', ' ', ',', '\n.if', '\nx', '.', 'v('),
  );
  const check = (edits) => {
    const damaged = edits.reduce(
      (whole, [at, length, put]) => whole.slice(0, at) + put + whole.slice(at + length),
      text,
    );
    try {
      expect(Object.values(valuesOf(damaged)).every(Number.isFinite)).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), check), { seed: 1, numRuns: 1500 });
});

test('instances have their own parameters, nodes and models, and m multiplies down', () => {
  const netlist = netlistOf(`.param r=5 n=100
    .subckt leg a b n=1
    .param r='r*n'
    .if (n > 2)
    r1 a x {r} m=2
    .elseif (n > 1)
    r1 a x {-r}
    .else
    r1 a x 1
    .endif
    c1 x b 1f
    .ends
    .subckt dut base collector emitter
    x1 base emitter leg n=3 m=4
    x2 collector 0 leg n={n/50}
    x3 collector gnd leg
    .ends`);
  expect(
    netlist.elements.map(({ nodes, value, parameters }) => [...nodes, value, parameters.get('m')?.value]),
  ).toEqual([
    ['b', 'n2', 15, 8],
    ['n2', 'e', 1e-15, 4],
    ['c', 'n5', -10, undefined],
    ['n5', '0', 1e-15, undefined],
    ['c', 'n8', 1, undefined],
    ['n8', '0', 1e-15, undefined],
  ]);
});

const doubling = (line) => Array.from({ length: 40 }, (_, k) => line(k, k + 1)).join('\n');

test.each([
  ['.model dut npn\n.CONTROL\nshell ls\n.endc', 'a.lib:2: .control is not allowed'],
  ['.lib a\n.model dut npn\n.endl\n.lib b\n.osdi x\n.endl', 'a.lib:5: .osdi is not allowed'],
  ['.include /etc/hostname', 'a.lib:1: "/etc/hostname" lies outside'],
  ['\n.lib ../up.lib typ', 'a.lib:2: "../up.lib" lies outside'],
  ['.inc sub/../../up.lib', 'lies outside'],
  ['.inc C:\\models\\a.lib', 'lies outside'],
  ['.inc $PDK/a.lib', 'lies outside'],
  ['.inc b.lib', `a.lib:1: "b.lib" is not among the library's files`],
  ['.inc a.lib', 'a.lib:1: a.lib ends up including itself'],
  ['.lib a\n.endl\n.lib b\n.endl', 'a.lib: name one of its sections: a, b'],
  ['.lib a\n.model dut npn', 'a.lib:1: the section has no .endl'],
  ['.subckt dut c b e\nq1 c b e q', 'a.lib:1: subcircuit "dut" has no .ends'],
  ['simulator lang=spectre', 'a Spectre netlist'],
  ['.alter\n.model dut npn', 'a.lib:1: ".alter" is not supported'],
  ['.model other npn', 'use: a.lib has no transistor "dut"; it has other'],
  [
    '.model dut npn\n+ is=1f\n+ bf=beta',
    'a.lib:3: bf is "beta", which uses beta, and no .param defines that',
  ],
  [".model dut npn\n+ bf='1+", 'a.lib:2: "\'1+" lacks its closing'],
  ['.model dut npn is=20a', 'has 20a, whose letter simulators read differently'],
  ['.model dut npn bf=80 *100', 'put an expression in braces'],
  ['.model dut npn is=1f\nrb=200\n+ vaf=10', 'a.lib:2: "rb=200  vaf=10" is no statement'],
  ['.model dut npn bf={(-2)**3}', 'no agreed value'],
  ['.model dut npn bf={5+-2**2}', 'simulators read differently'],
  ['.model dut npn bf 100', '"bf" is not of the form name=value'],
  ['.model dut npn bf={1/0}', 'comes to Infinity'],
  ['.model dut npn bf=1\n+ bf=2', 'a.lib:2: model dut gives bf twice'],
  ['.model dut npn level=7', 'has level 7'],
  [
    '.model dut npn bf=1\n.model dut npn bf=2',
    'a.lib:2: model dut is defined here, and differently at a.lib:1',
  ],
  ['.param a=b b=a\n.model dut npn bf=a', 'depend on itself'],
  ['.func f(x) {f(x)}\n.model dut npn bf={f(1)}', 'calls itself without end'],
  [
    `${doubling((k, next) => `.func f${k}(x) {f${next}(x)+f${next}(x)}`)}\n.func f40(x) {x}\n.model dut npn bf={f0(1)}`,
    'takes too long',
  ],
  [inside('x1 c b e dut'), 'may use itself'],
  [
    `${inside('x1 c s25')}\n${doubling((k, next) => `.subckt s${k} a\nx1 a s${next}\nx2 a s${next}\n.ends`)}\n.subckt s40 a\n.ends`,
    'has over 2000',
  ],
  [inside('x1 c b missing'), 'a.lib:3: the library has no subcircuit "missing"'],
  [inside('q1 c b e absent'), 'a.lib:3: "q1" needs 3 nodes and then a model'],
  [inside('a1 c b source'), '"a1" is a kind of element that is not supported'],
  [inside('v1 c b pwl file=secrets'), 'a.lib:3:'],
  [inside('r1 c b 1\nr1 b e 2'), 'a.lib:4: there is already an element "r1"'],
  [inside('r1 c b 2 * 3'), 'put an expression in braces'],
])('%.50j is refused', (text, message) => expect(() => netlistOf(text)).toThrow(message));

test('ports are wired as the transistor has them, and a parameter can be left out on request', () => {
  const text =
    '.model q npn dcap=2 cbcp=0\n# a comment\n+ bf=50\n.subckt dut 1 2 3 e2\nlb 1 x 1n\nq1 2 x 3 q\nr1 3 e2 1\n.ends';
  const { elements, notes } = flatten(
    libraryOf(text),
    { model: 'dut', ignore: ['DCAP'], origin: { file: 'use' } },
    27,
  );
  expect(elements.map(({ nodes }) => nodes.join())).toEqual(['b,n3', 'c,n3,e', 'e,n1']);
  expect([[...elements[1].card.parameters.keys()], notes.length]).toEqual([['bf'], 3]);
});

test('an instance parameter that the subcircuit lacks is refused, not ignored', () => {
  expect(() => netlistOf(FOUNDRY, { section: 'typ', params: 'ny=2' })).toThrow(
    'use: dut has no parameter ny; it has w, nx, le, el',
  );
  expect(() => netlistOf(FOUNDRY, { section: 'typ', params: 'nx=2\n.control' })).toThrow('unexpected');
  expect(() => readLibrary({ read: (path) => Buffer.from(FOUNDRY[path]) }, 'corners.lib', 'slow')).toThrow(
    'there is no section "slow"; its sections are typ, Fast',
  );
});

test('files that include each other twice over are stopped', () => {
  const files = Object.fromEntries(
    Array.from({ length: 25 }, (_, k) => [
      `${k}.lib`,
      k < 24 ? `.inc ${k + 1}.lib\n.inc ${k + 1}.lib` : '.param a=1',
    ]),
  );
  expect(() => libraryOf(files)).toThrow('has over 500000 statements');
});
