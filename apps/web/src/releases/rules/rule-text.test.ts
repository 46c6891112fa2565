import { fieldText, fieldValue, readSettings, withValue } from './rule-text';

const TEXT = `# Agreed with the fab.
approvers: 1 # for now
rules:
  kinks: {severity: warn}
  flags:
`;

test('a change keeps the comments, and every other line', () => {
  expect(withValue(TEXT, ['approvers'], 2)).toBe(TEXT.replace('1 #', '2 #'));
  expect(withValue(TEXT, ['rules', 'kinks', 'severity'], 'off')).toBe(TEXT.replace('warn', 'off'));
  expect(withValue(TEXT, ['range', 'vbe'], undefined)).toBe(TEXT);
});

test.each(['', '# Only a comment\n', '---\n', 'rules:\n', TEXT])(
  'a setting goes below what %j lacks',
  (text) => {
    const changed = withValue(text, ['rules', 'flags', 'ignore'], ['assumed']);
    expect(readSettings(changed)).toMatchObject({ rules: { flags: { ignore: ['assumed'] } } });
  },
);

test('a rule that is an alias of another changes alone', () => {
  const text = 'rules:\n  kinks: &strict {severity: block}\n  7: *strict\n';
  expect(readSettings(withValue(text, ['rules', '7', 'severity'], 'off'))).toEqual({
    rules: { kinks: { severity: 'block' }, 7: { severity: 'off' } },
  });
});

test.each(['a: [', '- a', 'a: *b', 'words'])('%j has no form', (text) =>
  expect(readSettings(text)).toBeUndefined(),
);

test.each([
  ['-40 °C, 125 °C', 'list', ['-40 °C', '125 °C']],
  ['ic: 15 %, ft: 0.1', 'mapping', { ic: '15 %', ft: 0.1 }],
  ['{model: q, params: {Nx: [1, 4]}}', 'list', [{ model: 'q', params: { Nx: [1, 4] } }]],
  ['rms.ic < 10 % # sic', 'text', 'rms.ic < 10 % # sic'],
  ['-0.15', 'any', -0.15],
  ['ic: [', 'mapping', 'ic: ['],
  ['', 'list', undefined],
] as const)('the field %j of a %s holds %j, and back', (text, shape, value) => {
  expect([fieldValue(text, shape), fieldText(value, shape)]).toEqual([value, text]);
});

test('a pattern needs no quotes', () => expect(fieldValue('rth, *.tf', 'list')).toEqual(['rth', '*.tf']));
