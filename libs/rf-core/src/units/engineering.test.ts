import { formatQuantity } from '..';

test.each([
  [2.417e-14, 'F', '24.2 fF'],
  [3.45e11, 'Hz', '345 GHz'],
  [999.7, 'ohm', '1 kΩ'],
  [-1e-6, 'A', '-1 µA'],
  [1.5e9, 'A/m^2', '1.5 mA/µm²'],
  [1.1e-3, 'F/m^2', '1.1 fF/µm²'],
  [2e-11, 'ohm*m^2', '20 Ω·µm²'],
  [6.3e-14, 'm^2', '0.063 µm²'],
  [0, 'V', '0 V'],
  [1234, '', '1230'],
  [0.5, 'degC', '0.5 °C'],
])('%p %s reads as %s', (value, unit, text) => expect(formatQuantity(value, unit)).toBe(text));
