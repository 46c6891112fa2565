import { addressOf, selectionIn, toggled } from './die-selection';

test('a selection comes back from its address whole, whatever its names hold', () => {
  const of = { parameter: 'j/c', device: '50%2F', setup: 'a,b', unit: '' };
  const selection = {
    places: [{ lot: 'A/1' }, { lot: 'A', wafer: '1' }, { lot: 'A', wafer: '1', x: -2, y: 0 }],
    range: { of, low: -2.5e-15, high: 0.1 + 0.2 },
    across: { of: { ...of, unit: 'A/m^2' }, low: 0, high: 1e21 },
  };
  expect(selectionIn(addressOf(selection))).toEqual(selection);
  expect(selectionIn(addressOf())).toBeUndefined();
});

test('a lot joins whole lots, leaves on a second press, and replaces a range', () => {
  const [a, b] = [{ lot: 'A' }, { lot: 'B' }];
  expect(toggled({ places: [a] }, b)).toEqual({ places: [a, b] });
  expect(toggled({ places: [a, b] }, a)).toEqual({ places: [b] });
  expect(toggled({ places: [a], range: { low: 0, high: 1 } }, a)).toEqual({ places: [a] });
});
