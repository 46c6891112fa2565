import { flatten, readLibrary, statedValues } from '..';

/** Each resistor's change when each of the device's own draws is moved by 1σ. */
function sigmas(top, inside) {
  const text = `* test\n${top}\n.subckt d c b e\n${inside}\nq1 c b e n\n.model n npn\n.ends\n`;
  const library = readLibrary({ read: () => Buffer.from(text) }, 'a.lib');
  const netlist = (shift) => flatten(library, { model: 'd', origin: { file: 'test' }, shift }, 27);
  const nominal = statedValues(netlist());
  return Array.from({ length: netlist().draws }, (_, draw) =>
    Object.entries(statedValues(netlist({ draw, sigmas: 1 }))).map(([name, value]) =>
      Number((value - nominal[name]).toFixed(4)),
    ),
  );
}

test.each([
  ['agauss(100,6,3)', 2],
  ['gauss(100,0.06,2)', 3],
  ['aunif(100,6)', 3.4641],
  ['unif(100,0.06)', 3.4641],
  ['limit(100,6)', 6],
  ['agauss(100,6,0)', 0],
])('%s has a σ of %d', (call, sigma) => expect(sigmas('', `r1 c e {${call}}`)).toEqual([[sigma]]));

test('a random parameter is drawn anew wherever it is named, and one that is made of it is not', () => {
  const resistors = 'r1 c e {100+x}\nr2 c e {100+x}';
  expect(sigmas('.param x=agauss(0,1,1)', resistors)).toEqual([
    [1, 0],
    [0, 1],
  ]);
  expect(sigmas('.param y=agauss(0,1,1)', `.param x={2*y}\n${resistors}`)).toEqual([[2, 2]]);
  expect(sigmas('.param y=agauss(0,1,1)\n.param x={2*y}', resistors)).toEqual([]);
});
