import fc from 'fast-check';
import { SEEDED } from '../testing/fixtures';
import {
  binRows,
  diesOf,
  expectMapRefused,
  expectSoundOrRefused,
  listing,
  readAll,
  readOne,
} from './testing/samples';

const rows = (...texts) => texts.map((text) => `<BinCode>${text}</BinCode>`).join('\n');
const at = (x, y, text) => `<BinCode X="${x}" Y="${y}">${text}</BinCode>`;
const document = ({
  body = rows('.12', '341'),
  coding = 'BinType="Ascii" NullBin="."',
  map = '',
  size = [3, 2],
}) =>
  `<?xml version="1.0"?>
<MapData xmlns="urn:semi-org:xsd.E142-1.V1005.SubstrateMap"><Layouts>
<Layout LayoutId="W" DefaultUnits="mm"><Dimension X="1" Y="1"/><DeviceSize X="150" Y="150"/></Layout>
<Layout LayoutId="D" DefaultUnits="mm"><Dimension X="${size[0]}" Y="${size[1]}"/><LowerLeft X="-1" Y="2"/>
<DeviceSize X="1" Y="1"/><StepSize X="1100" Y="1200" Units="microns"/><ProductId> R&amp;D </ProductId></Layout>
</Layouts><Substrates><Substrate SubstrateId="07"><LotId>L1</LotId></Substrate></Substrates><SubstrateMaps>
<SubstrateMap SubstrateType="Wafer" SubstrateId="07" LayoutSpecifier="W/D" ${map}>
<Overlay MapName="Sort"><BinCodeMap ${coding}>
${body}
</BinCodeMap></Overlay></SubstrateMap>
</SubstrateMaps></MapData>`;
const SAMPLE = document({});
const DIES = '1,1:1 2,1:2 0,0:3 1,0:4 2,0:1';

test('reads identity and geometry', () => {
  const map = readOne(document({ map: 'Orientation="90"' }));
  expect(map).toMatchObject({ lot: 'L1', wafer: '07', product: 'R&D', notch: 'left', assumptions: [] });
  expect(map).toMatchObject({
    pitch: { x: 0.0011, y: 0.0012 },
    lowerLeft: { x: -0.001, y: 0.002 },
    diameter: 0.15,
  });
});

test("places the wafer's centre among the dies, whichever way they are counted", () => {
  // 76 mm from the array's left edge and 73 mm from its lower one; a die's middle is half a pitch in.
  const [x, y] = [76 / 1.1 - 0.5, 73 / 1.2 - 0.5];
  const centre = (map) => Object.values(readOne(document({ map })).centre);
  expect(centre('')).toBeWithin([x, y], 1e-12);
  expect(centre('OriginLocation="UpperLeft" AxisDirection="DownRight"')).toBeWithin([x, 1 - y], 1e-12);
});

test.each([
  ['2DArray', rows('.12', '341')],
  ['Array', rows('.12\n  341')],
  ['Row/Column', at(0, 0, '341') + at(1, 1, '12')],
  ['Coordinate', at(2, 0, 1) + at(0, 0, 3) + at(1, 1, 1) + at(2, 1, 2) + at(1, 0, 4)],
])('reads the map type %s', (type, body) => {
  expect(listing(readOne(document({ body, coding: `NullBin="." MapType="${type}"` })))).toBe(DIES);
});

test.each([
  ['Ascii', ' ', rows(' 12', '341'), DIES],
  ['Decimal', '255', rows('255 001 002', '003 004 001'), DIES],
  ['HexaDecimal', 'FF', rows('ffff0a', 'FF01FF'), '2,1:0A 1,0:01'],
  ['Integer2', 'FFFF', rows('FFFFFFFF010a', 'FFFF0001FFFF'), '2,1:010A 1,0:0001'],
])('reads the bin type %s', (type, nullBin, body, dies) => {
  expect(listing(readOne(document({ body, coding: `BinType="${type}" NullBin="${nullBin}"` })))).toBe(dies);
});

test.each([
  ['UpperLeft', 'DownRight', '2,0'],
  ['UpperRight', 'DownLeft', '0,0'],
  ['LowerRight', 'UpLeft', '0,2'],
  ['UpperLeft', 'UpRight', '2,0'],
  ['LowerLeft', 'DownRight', '2,-2'],
  ['Center', 'DownLeft', '-1,-1'],
])('from %s towards %s the top right die is at %s', (origin, axes, position) => {
  const frame = { map: `OriginLocation="${origin}" AxisDirection="${axes}"`, size: [3, 3] };
  for (const body of [rows('..7', '...', '...'), at(...position.split(','), 7)]) {
    expect(listing(readOne(document({ ...frame, body })))).toBe(`${position}:7`);
  }
});

test('takes bin definitions and notes a wrong count', () => {
  const definitions = `<BinDefinitions><BinDefinition BinCode="1" BinQuality="Pass" BinCount="3" BinDescription="Good"/>
<BinDefinition BinCode="9" BinQuality="Fail" BinCount="0"/><BinDefinition BinCode="."/></BinDefinitions>`;
  const map = readOne(document({ body: definitions + rows('.12', '..1') }));
  expect(map.bins).toEqual([
    { code: '1', passing: true, description: 'Good' },
    { code: '2' },
    { code: '9', passing: false },
  ]);
  expect(map.assumptions).toEqual([expect.stringMatching(/bin "1" has 2 dies, not "3"/)]);
});

test('prefixes change nothing', () => {
  expect(readOne(SAMPLE.replace(/<(\/?)(?=\w)/g, '<$1sm:').replace('xmlns', 'xmlns:sm'))).toEqual(
    readOne(SAMPLE),
  );
});

test('gives a map for each substrate and overlay, and none for a strip', () => {
  const text = SAMPLE.replace(/<Overlay[^]*<\/Overlay>/, (one) => one + one.replace('Sort', 'Final')).replace(
    /<SubstrateMap [^]*<\/SubstrateMap>/,
    (one) => one + one.replace('07', '08') + one.replace('Wafer', 'Strip'),
  );
  expect(readAll(text).map(({ wafer, name }) => wafer + name)).toEqual([
    '07Sort',
    '07Final',
    '08Sort',
    '08Final',
  ]);
});

test.each([
  [SAMPLE.replace('\n', '\n<!DOCTYPE MapData [<!ENTITY a "b">]>\n'), 2, /DOCTYPE/],
  [document({ body: '<a>'.repeat(50_000) + '</a>'.repeat(50_000) }), 1, /nest more than 32/],
  [SAMPLE.slice(0, SAMPLE.indexOf('341')), 10, /cut short/],
  [SAMPLE.replace('341</BinCode', '341</Bin'), 10, /garbled/],
  [document({ body: rows('.12', '34') }), 10, /2 positions/],
  [document({ body: rows('.12') }), 9, /1 of 2 rows/],
  [document({ body: at(2, 0, '11') }), 9, /outside/],
  [document({ body: at(1, 0, 1) + at(1, 0, 2) }), 9, /listed twice/],
  [document({ size: [2000, 2000] }), 4, /limit/],
  [document({ map: 'OriginLocation="constructor"' }), 7, /not one of/],
  [SAMPLE.replace('W/D', 'W/E'), 7, /not defined/],
])('refuses a faulty map %#', expectMapRefused);

test('any map comes back', () => {
  fc.assert(
    fc.property(binRows, (bins) => {
      const body = rows(...bins.map((row) => row.join('')));
      const text = document({ body, coding: 'NullBin="0"', size: [bins[0].length, bins.length] });
      expect(readOne(text).dies).toEqual(diesOf(bins));
    }),
    SEEDED,
  );
});

test('damaged maps are read or refused', () => {
  expectSoundOrRefused(SAMPLE);
  expectSoundOrRefused(document({ body: at(0, 0, '341') + at(1, 1, '12') }));
});
