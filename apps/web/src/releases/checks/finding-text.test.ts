import { allowedText, valueText } from './finding-text';

test.each([
  [0.1234, null, 0.15, '%', '12.3 %', '≤ 15 %'],
  [0.150004, null, 0.15, '%', '15.0004 %', '≤ 15 %'],
  [-0.3, -0.05, 0.05, '%', '−30.0 %', '±5 %'],
  [2.42e-14, 2e-14, 3.1e-14, 'F', '24.2 fF', '20 fF to 31 fF'],
  [1234, 1235, null, '', '1,234', '≥ 1,235'],
  [0, 0, 0, '', '0', '0'],
  [null, null, null, 'Hz', '–', '–'],
])('%p between %p and %p %s reads "%s", allowed "%s"', (value, low, high, unit, shown, allowed) => {
  const finding = { value, low, high, unit };
  expect([valueText(finding), allowedText(finding)]).toEqual([shown, allowed]);
});
