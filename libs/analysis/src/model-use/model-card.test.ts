import { InputError } from '@waferline/formats';
import fc from 'fast-check';
import { exportModel } from './export-model';
import { spiceNumber } from '@waferline/spice';
import { readModelCard } from './model-card';
import { usableModel } from './usable-model';

const read = (text, name) => readModelCard(text, 'a.lib', name);

test.each([
  ['1.5e-3', 1.5e-3],
  ['.5D2', 50],
  ['10pF', 1e-11],
  ['2F', 2e-15],
  ['3MEG', 3e6],
  ['3Mohm', 3e-3],
  ['-4µA', -4e-6],
  ['1e2k', 1e5],
  ['1mil', 25.4e-6],
  ['5V', 5],
  ...['1A', '1k5', '1e', '1e999', '2*3', 'x', '', '1..2'].map((text) => [text, undefined]),
])('%j is %s to SPICE', (text, value) => expect(spiceNumber(text)).toBe(value));

test('a card is found in a library, under its aliases and across comments', () => {
  const text = `* .model old npn is=1\r\n.model d1 d is=1\r\n.subckt cell c b e\r\n.MODEL Q.1 PNP (IS=1f $ bf=1\r\n* note\r\n\r\n+IK = {2m}, mfg=Acme ; bf=2\r\n+ c2='3')\r\nr1 c b\r\n+ bf=3\r\n.ends\r\n.control\r\n.model z npn\r\n.endc`;
  expect(read(text)).toEqual({
    ...{ name: 'Q.1', line: 4, polarity: 'pnp', family: 'gummel-poon', isInSubcircuit: true },
    parameters: new Map(Object.entries({ is: 1e-15, ikf: 2e-3, ise: 3 })),
  });
  expect(read(`${text}\n.model h npn level=8 version="2.4.0"`, 'H')).toMatchObject({
    family: 'hicum',
    version: '2.4.0',
    isInSubcircuit: false,
  });
});

test.each([
  [".model q npn is='a*b'\n+ level=9", /^a.lib:2: card "q": level 9 is VBIC/],
  ['.model q npn\n+ bf=1\n+ is={2*k}', /^a.lib:3: .* is is "2\*k"; expressions cannot be kept/],
  ['.model q npn is={2 * k}', /is is followed by "\*"/],
  ['.model q npn is=1,5e-15', /is is followed by "5e-15"/],
  ['.model q npn is= bf=2', /"is" is not of the form name=value/],
  ['.model q npn ikf=0.1A', /amperes or atto/],
  ['.model q npn ik=1m\n+ ikf=2m', /:2: .* ikf is given twice/],
  ['.model q npn c10=1e-30', /level 1 takes no c10/],
  ['.model q npn level=8 is=1e-16', /level 8 takes no is/],
  ['.model q nmos', /its type is "nmos"/],
  ['.model p npn\n.model q npn', /several cards fit: "p" on line 1, "q" on line 2/],
  ['.include other.lib', /no npn or pnp .model card/],
])('%j is refused', (text, reason) => expect(() => read(text)).toThrow(reason));

test('an endless card is refused', () =>
  expect(() => read(`.model q npn${' bf=1'.repeat(1001)}`)).toThrow('over 1000 parameters'));

test('a missing name lists the cards that there are', () =>
  expect(() => read('.model p npn', 'q')).toThrow('there is no card "q", only "p" on line 1'));

test('values are read alike, however the card is laid out', () => {
  const gap = fc.constantFrom(' ', ', ', '\t', '\n+', '\r\n + ', ' ; x=1\n+ ', '\n* x=2\n\n+ ', ' $ x=3\n+');
  const item = fc.record({
    name: fc.constantFrom('is', 'bf', 'cje', 'tf', 'rb', 'vaf', 'nf'),
    digits: fc.integer({ min: -999, max: 999 }),
    scale: fc.constantFrom(['', 1], ['e-3', 1e-3], ['K', 1e3], ['meg', 1e6], ['mV', 1e-3], ['fF', 1e-15]),
    wrap: fc.constantFrom('#', '{#}', "'#'", '( # )'),
    equals: fc.constantFrom('=', ' = ', '=\n+ '),
    gap,
  });
  fc.assert(
    fc.property(fc.uniqueArray(item, { selector: ({ name }) => name }), (items) => {
      const body = items.map(
        (one) =>
          one.gap + one.name.toUpperCase() + one.equals + one.wrap.replace('#', one.digits + one.scale[0]),
      );
      const { parameters } = read(`.model q npn (${body.join('')})`);
      expect([...parameters.keys()]).toEqual(items.map(({ name }) => name));
      expect([...parameters.values()]).toBeWithin(
        items.map(({ digits, scale }) => digits * scale[1]),
        1e-14,
      );
    }),
    { seed: 1 },
  );
});

test('whatever a file holds, it is refused or gives only the lines of the subcircuit', () => {
  const harmful = [
    '\n.control\n',
    '\nshell ls\n',
    '\n.endc\n',
    '\n.include x\n',
    '\n*# shell ls\n',
    '`ls`',
    '\\\\',
    '\u2028',
    '\r',
    '\0',
  ];
  const piece = fc.constantFrom(
    ...harmful,
    ' is=1f',
    ' bf=9',
    ' constructor=1',
    ' __proto__=1',
    '\n+ ',
    '=',
    '{',
    '"',
    ' ',
    'x',
  );
  const noise = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''));
  const values = { sigma_cd_emitter_um: 0.01, sigma_s_emit: 0.02, alpha_s_emit: 0.5 };
  const parameters = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));
  const allowed =
    /^(\*|\* [ -[\]-~]*|\.(subckt|ends) \w+[\w =.]*|\.param mm_\w+=[\w{}()*/+.,-]+|\.if \(abs.*\)|\.if \(min\(mm_w,mm_l\)<0\.002\)|dunits 0 0 \w+|\.endif|dsize c c \w+|q1 c b e s mm_card m={mm_n}|\.model mm_card npn level=1|\+ \w+=[\w{}*/.+-]+|)$/;
  let exported = 0;
  fc.assert(
    fc.property(noise, noise, noise, (name, body, note) => {
      const model = usableModel({ parameters, flags: [{ code: 'stale', note }] });
      const card = { file: note, text: `.model q${name.replace(/\s/g, '')} npn ${body}` };
      try {
        const { text } = exportModel(model, { format: 'ngspice', width: 1, length: 1 }, card);
        expect(text.split('\n').filter((line) => !allowed.test(line))).toEqual([]);
        exported++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(exported).toBeGreaterThan(50);
});
