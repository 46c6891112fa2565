import { formatValue } from './format-value';
import { splitSubscripts } from './subscripts';

test.each([
  [1.02e-7, 'V', 2, '100 nV'],
  [9.96e-8, 'V', 2, '100 nV'],
  [-3.4e-13, 'F', 2, '−340 fF'],
  [1e-8, 'V', 2, '10 nV'],
  [1e-9, 'V', 2, '1.0 nV'],
  [1e-7, 'V', 4, '100.0 nV'],
  [123456, '', 4, '123500'],
])('%d %s to %d digits is %s', (value, unit, digits, text) =>
  expect(formatValue(value, unit, digits)).toBe(text),
);

test.each([
  ['Re z12 against 1/Ic', ['Re z', '12', ' against 1/I', 'c', '']],
  ['Re Y', ['Re Y']],
  ['Re(y11)', ['Re(y', '11', ')']],
  ['Re from Re z12', ['R', 'e', ' from Re z', '12', '']],
])('the subscripts of %s', (label, parts) => expect(splitSubscripts(label)).toEqual(parts));
