import { expectReadOrRefused, expectRefusal } from '../testing/fixtures';
import { writeWorkbook } from '../xlsx/write-workbook';
import { readMeasurementTable } from './read-measurement-table';

const read = (text) => readMeasurementTable(Buffer.from(text), 'a.csv');
const readSheets = (sheets) =>
  readMeasurementTable(
    writeWorkbook(Object.entries(sheets).map(([name, rows]) => ({ name, rows }))),
    'a.xlsx',
  );
const numbers = ({ columns }) => Object.fromEntries(columns.map(({ name, values }) => [name, [...values]]));
const inputs = (text) => read(text).columns.flatMap(({ name, role }) => (role === 'input' ? [name] : []));

test.each([
  ['Vb (V)', 'Vb', 'V', 'voltage', 1.1],
  ['Ic [mA]', 'Ic', 'A', 'current', 0.0011],
  ['I(uA)', 'I', 'A', 'current', 1.1e-6],
  ['Ib in µA', 'Ib', 'A', 'current', 1.1e-6],
  ['Cj/fF', 'Cj', 'F', 'capacitance', 1.1e-15],
  ['C_fF', 'C', 'F', 'capacitance', 1.1e-15],
  ['CBE (PF)', 'CBE', 'F', 'capacitance', 1.1e-12],
  ['Tox (A)', 'Tox', 'm', 'other', 1.1e-10],
  ['Freq, GHz', 'Freq', 'Hz', 'frequency', 1.1e9],
  ['FREQ_MHZ', 'FREQ', 'Hz', 'frequency', 1.1e6],
  ['Rs (kOhm/sq)', 'Rs', 'Ω/sq', 'other', 1100],
  ['rs_poly_ohm_sq', 'rs_poly', 'Ω/sq', 'other', 1.1],
  ['R (MΩ)', 'R', 'Ω', 'resistance', 1.1e6],
  ['R (mOhm)', 'R', 'Ω', 'resistance', 0.0011],
  ['Rc (Ohm·µm²)', 'Rc', 'Ω·m²', 'other', 1.1e-12],
  ['Ca (fF/um^2)', 'Ca', 'F/m²', 'other', 0.0011],
  ['ca_fF_per_um2', 'ca', 'F/m²', 'other', 0.0011],
  ['ca_fF_um2', 'ca', 'fF_um2', 'other', 1.1],
  ['Ebd (MV/cm)', 'Ebd', 'V/m', 'other', 1.1e8],
  ['gm (ms)', 'gm', 'S', 'conductance', 0.0011],
  ['tau (ps)', 'tau', 's', 'time', 1.1e-12],
  ['w_um', 'w', 'm', 'other', 1.1e-6],
  ['x (mm)', 'x_position', 'm', 'other', 0.0011],
  ['T (K)', 'T', '°C', 'temperature', -272.05],
  ['temp_c', 'temp', '°C', 'temperature', 1.1],
  ['R (k)', 'R', 'k', 'other', 1.1],
  ['Ic (furlongs)', 'Ic', 'furlongs', 'other', 1.1],
  ['vbe', 'vbe', undefined, 'voltage', 1.1],
  ['v_s', 'v_s', undefined, 'voltage', 1.1],
  ['i_c', 'i_c', undefined, 'current', 1.1],
  ['V(out)', 'V(out)', undefined, 'voltage', 1.1],
  ['Ic/Ib', 'Ic/Ib', undefined, 'other', 1.1],
  ['Ic/um', 'Ic/um', undefined, 'other', 1.1],
])('the title %s', (title, name, unit, dimension, value) => {
  const { columns, assumptions } = read(`vd;${title}\n0;1.1\n`);
  const column = columns[1];
  expect([column.name, column.unit, column.dimension, column.values[0]]).toEqual([
    name,
    unit,
    dimension,
    value,
  ]);
  expect(assumptions).toEqual([]);
});

test('a prefix whose case is lost is taken the only plausible way, and said to be', () => {
  const dataset = read('IC (MA),freq (mhz)\n2,3\n');
  expect(numbers(dataset)).toEqual({ IC: [0.002], freq: [3e6] });
  expect(dataset.assumptions).toEqual([expect.stringMatching(/as mA/), expect.stringMatching(/as MHz/)]);
});

test.each([
  'Vb (V),Ic (mA)\n0.7,1.2\n0.8,\n',
  '\ufeffVb (V);Ic (mA);;\r\n;;;\r\n0,7;1,2;;\r\n0,8;;;',
  'Vb\tIc\nV\tmA\n0.7\t1.2\n0.8\t#N/A\n',
  '# Vb (V)  Ic (mA)\n# by hand\n  0.7   1.2\n  0.8   NaN\n# end\n',
  'Vb Ic\n[V] [mA]\n0,7 1,2\n0,8 9.91E37\n',
  'Operator,Kim\nTemp,27\n,Vb,Ic\n0,700 mV,1.2mA\n1,0.8 V,-\n',
  'Vb Ic[mA]\n---- ----\n#0.6 1\n0.7 1.2\n0.8 -\n',
  'sep=|\nVb|Ic_mA\n0.7|1.2\n0.8|\n',
  'Dimension1, 2, 2\nDataName, Vb, Ic\nDataValue, 0.7, 0.0012\nDataValue, 0.8, \n',
])('%j reads like a clean file', (text) => {
  expect(numbers(read(text))).toEqual({ Vb: [0.7, 0.8], Ic: [0.0012, NaN] });
  expect(read(text).assumptions).toEqual([]);
});

test('lines above the header are kept', () => {
  const { header } = read(
    'Gummel plot\n# LOT: A 17\n! temp = 27\nWafer,02\nX:,3,Y:,4\n__proto__,a\nvb,ic\n1,2\n',
  );
  expect(Object.entries(header).join(';')).toBe(
    'title,Gummel plot;LOT,A 17;temp,27;Wafer,02;X,3;Y,4;__proto__,a',
  );
});

test('identity stays text, and coordinates are inputs', () => {
  const text =
    'Lot ID,wafer_no,Site,Die X,Y_COORD,tool,ID,Vth (mV)\n1E5,02,1,-1,2,P1,1,450\n1E5,03,2,0,2,P2,2,450\n';
  expect(read(text).labels.map(({ name, values }) => `${name}=${values}`)).toEqual([
    'lot=1E5,1E5',
    'wafer=02,03',
    'die=1,2',
    'tool=P1,P2',
    'ID=1,2',
  ]);
  expect(inputs(text)).toEqual(['x', 'y']);
  expect(numbers(read('row,col,rs\n1,2,3\n'))).toEqual({ y: [1], x: [2], rs: [3] });
});

test('dies with no readings keep their rows, and rows that are struck out do not', () => {
  const text = 'lot,die,rs,ca\nA,a,,\n#B,b,1,2\nA,c,N/A,N/A\n# A,d,0,0\nA,e,3,4\nA,f,5,6\n';
  expect(numbers(read(text))).toEqual({ rs: [NaN, 1, NaN, 3, 5], ca: [NaN, 2, NaN, 4, 6] });
});

test('rows of limits and statistics are not wafers', () => {
  const dataset = read('wafer,rs\nLSL,1\n01,5\n02,7\nMean,6\n');
  expect([numbers(dataset), dataset.assumptions]).toEqual([
    { rs: [5, 7] },
    [expect.stringMatching(/2 rows/)],
  ]);
});

test.each([
  ['vb,ic\n0.6,1e-6\n0.7,1e-5\n0.8,1e-4\n', ['vb']],
  [
    'ib,vc,vb,ic\n1e-6,0,0.6123,1.1e-9\n1e-6,1,0.7234,1.3e-4\n2e-6,0,0.6345,2.7e-9\n2e-6,1,0.7456,2.9e-4\n',
    ['ib', 'vc'],
  ],
  ['ib,vb\n1e-6,0.6123\n1e-5,0.6834\n1e-4,0.7745\n', ['ib']],
  ['freq,ic,ft (GHz),cbe,temp\n1,1.2345e-3,9,1e-15,27\n2,1.2345e-3,9,1e-15,28\n', ['freq', 'temp']],
])('the inputs of %j', (text, names) => expect(inputs(text)).toEqual(names));

test('a long table is pivoted, each value by its own unit', () => {
  const dataset = read(
    'wafer,x,y,Parameter,Value,Unit,USL\n01,0,0,rs,1.5,kOhm/sq,2\n01,0,0,vbe,700,mV,800\n01,1,0,rs,1400,ohm/sq,2000\n',
  );
  expect(numbers(dataset)).toEqual({ x: [0, 1], y: [0, 0], rs: [1500, 1400], vbe: [0.7, NaN] });
  expect(dataset.columns[3]).toMatchObject({ role: 'output', unit: 'V' });
});

test('entries fill a matrix by their names, whatever their order and form', () => {
  const { networks, columns } = read(
    'freq,s21_db,s21_deg,S11 (mag),S11 (deg),s12_re,s12_im,s22_im,s22_re,h21_re,h21_im,z0\n1e9,20,90,0.5,180,1,2,4,3,5,6,75\n',
  );
  expect(networks).toMatchObject([
    { name: 'S', kind: 'S', ports: 2, reference: Float64Array.of(75, 0, 75, 0) },
  ]);
  expect([...networks[0].values]).toEqual(
    [-0.5, 0, 1, 2, 0, 10, 3, 4].map((part) => expect.closeTo(part, 12)),
  );
  expect(columns).toMatchObject([{ name: 'freq' }, { name: 'h21', imaginary: Float64Array.of(6) }]);
});

test('like sheets are stacked with their own conditions, and unlike ones refused', () => {
  const sheet = (temp, ic) => [['Lot', 'A'], ['temp', temp], [], ['vb', 'ic'], [0.7, ic]];
  const dataset = readSheets({ Notes: [['See', 'me']], Cold: sheet(-40, 1e-6), Hot: sheet(125, 1e-3) });
  expect(numbers(dataset)).toEqual({ temp: [-40, 125], vb: [0.7, 0.7], ic: [1e-6, 1e-3] });
  expect(dataset).toMatchObject({
    header: { Lot: 'A' },
    labels: [{ name: 'sheet', values: ['Cold', 'Hot'] }],
  });
  expectRefusal(
    () =>
      readSheets({
        IV: sheet(0, 1),
        CV: [
          ['v', 'c'],
          [0, 1],
        ],
      }),
    undefined,
    /"IV", "CV"/,
  );
  expectRefusal(() => readSheets({ IV: sheet(0, '1..2') }), 5, /sheet "IV"/);
});

test.each([
  '# Lot 7\n\nMeasured in May, by Kim.\nWe probed 3 wafers, 8 dies each.\n\n| vb | ic |\n| -- | -- |\n| 1 | 2 |\n',
  `Save it so:\nvb,ic\n1,2\n${'Each file holds one sweep of one device on one die.\n'.repeat(3)}`,
  'INFO probe ready\nINFO die 3\nINFO die 4\n',
  '2024-05-01 12:00:01,123 start\n2024-05-01 12:00:02,456 wafer 2\n',
  'import os\nx = 1\ny = 2\nprint(x, y)\n',
  'operator,Kim\nhumidity,40\nslots,25\n',
  'file,lot,wafer\na.mdm,A,1\n',
])('%j is no table of numbers', (text) => expect(read(text)).toBeUndefined());

test.each([
  ['vb,ic,ib\n1,2,3\n4,5', 3, /2 cells, but the header has 3/],
  ['vb,ic\n0,7,1,2\n', 2, /4 cells/],
  ['vb,ic\n1,2\n3,oops\n5,6\n', 3, /"oops" in the column "ic" is not a number/],
  ['vb,ic\n1,2\nx,y\n3,4\n5,6\n', 3, /text stands among numbers/],
  ['vb,ic\n1,2\n# temp = 85\n1,3\n', 3, /between the rows/],
  ['vb,ic\n1,1.20e-03\n2,1.31e-03\n3,1.4', 4, /cut short/],
  ['vb,ic\n1,1.2e-12\n2,1.31e-11\n3,1.4e-1', 4, /cut short/],
  ['1,2\n3,4\n', 1, /no header/],
  ['vb;R\n1;1,500\n', 2, /decimals or thousands/],
  ['vb;R\n0,5;1.500\n', 2, /decimals or thousands/],
  ['VB,R (MOHM)\n1,2\n', 1, /milli or mega/],
  ['vb,ic\n1,2 mA\n2,3\n', 3, /lacks the unit/],
  ['vb,ic (A)\n1,2 mV\n', 2, /another kind/],
  ['vb,ic (A)\nV,mA\n1,2\n', 1, /under it/],
  ['vb,ic\n(0.5),(2e-3)\n1,2\n', 2, /with a minus/],
  ['vb,ic\n1,2m\n', 2, /not a number/],
  ['ic (mA),ic (A)\n1,2\n', 1, /appears twice/],
  ['die,parameter,value\n1,rs,2\n1,rs,3\n', 3, /given twice/],
])('%j is refused', (text, line, reason) => expectRefusal(() => read(text), line, reason));

test.each([
  '# temp: 27\nlot;Freq, GHz;s11_db;s11_deg;Ic;z0\n;;;;mA;Ohm\nA;1,5;-3;45;1;50\nA;2;-4;50;2 uA;50\n',
  'wafer,x,y,parameter,value,unit\n1,0,0,rs,1.5,kOhm/sq\n1,0,0,c,7,fF\n1,1,0,rs,1.4,kOhm/sq\n',
  'Gummel\nVb (V) Ic (A)\n0.7 1.0e-6\n0.8 2.0e-5\n0.9 3.0e-4\n',
])('damage to %j is read or refused', (sample) => {
  expectReadOrRefused(sample, read, (dataset) => {
    const { points, columns = [], networks = [] } = dataset ?? {};
    expect(columns.every(({ values }) => values.length === points && !values.includes(Infinity))).toBe(true);
    expect(networks.every(({ values }) => values.every(Number.isFinite))).toBe(true);
  });
});

test('a noise-free current that repeats with its voltage is no input', () => {
  const rows = [1, 2, 3].flatMap((vc) =>
    [0.6, 0.65, 0.7].map((vb) => [vb, vc, 1e-17 * Math.exp(vb / 0.026)]),
  );
  expect(inputs(['vb,vc,ic', ...rows].join('\n'))).toEqual(['vb', 'vc']);
});
