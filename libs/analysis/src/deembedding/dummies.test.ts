import { analyse, codes } from '../testing/campaign';
import { capacitors, hybridPi, networkFile, touchstone } from '../testing/files';

const BEHIND_OPEN = 'q,npn,open,o\no,open';
const DUT = { '1,0,q,c,0,0': capacitors(50) };
const SHORT = touchstone(() => [0.5, 0, 0, 0, 0, 0, 0.5, 0]);

test("another lot's wafer of the same name lends no dummy", async () => {
  const { of, problems } = await analyse(BEHIND_OPEN, { ...DUT, 'M/1,0,o,c': capacitors(10) });
  expect(of('cbe0')).toEqual([]);
  expect(problems).toMatchObject([
    { severity: 'error', file: 'f0.s2p', message: expect.stringContaining('is missing') },
  ]);
});

test.each([
  ['setup', { '1,0,o,other': capacitors(20), '1,0,o,c': capacitors(10) }],
  ['temperature', { '1,0,o,a,,,,,,27': capacitors(20), '1,0,o,b,,,,,,125': capacitors(10) }],
])('of two opens on a die, that of the same %s is used', async (_, opens) => {
  const [cbe] = (await analyse(BEHIND_OPEN, { '1,0,q,c,0,0,,,,125': capacitors(50), ...opens })).of('cbe0');
  expect(cbe.value).toBeWithin(40e-15, 1e-9);
  expect(codes(cbe)).toEqual([]);
});

test.each([
  ['unreadable', 'garbled'],
  ['itself de-embedded', networkFile((f) => hybridPi({ cbe: 1e-18 }, f), { name: 'Y_deemb' })],
])("an open that is %s gives way to a neighbour's, flagged", async (_, own) => {
  const [cbe] = (await analyse(BEHIND_OPEN, { ...DUT, '1,0,o,c': own, '1,1,o,c': capacitors(20) })).of(
    'cbe0',
  );
  expect(cbe.value).toBeWithin(30e-15, 1e-9);
  expect(codes(cbe)).toEqual(['borrowed-dummy']);
});

test.each([
  ['has a gap', [1e9, 5e9], '', /lacks 1 .* 3 GHz; "interpolate_dummies/],
  [
    'stops short, even if it may be interpolated',
    [1e9, 3e9],
    'interpolate_dummies: true',
    /5 GHz; it covers 1 GHz to 3 GHz/,
  ],
])('an open that %s is an error of the device file', async (_, frequencies, settings, message) => {
  const { of, problems } = await analyse(
    BEHIND_OPEN,
    { ...DUT, '1,0,o,c': capacitors(10, frequencies) },
    settings,
  );
  expect(of('cbe0')).toEqual([]);
  expect(problems).toMatchObject([
    { severity: 'error', file: 'f0.s2p', message: expect.stringMatching(message) },
  ]);
});

test.each([
  ['an open that conducts', SHORT, capacitors(10)],
  ['a short without contact', capacitors(10), capacitors(11)],
])('%s is flagged', async (_, open, short) => {
  const files = { ...DUT, '1,0,o,c': open, '1,0,s,c': short };
  const { of } = await analyse('q,npn,open-short,o,,,s\no,open\ns,short', files);
  expect(codes(of('cbe0')[0])).toContain('suspect-dummy');
});

test('a dummy from another temperature is flagged', async () => {
  const files = { '1,0,q,c,0,0,,,,125': capacitors(50), '1,0,o,c,,,,,,27': capacitors(10) };
  expect(codes((await analyse(BEHIND_OPEN, files)).of('cbe0')[0])).toEqual(['dummy-temperature']);
});

test('de-embedded data is not de-embedded again', async () => {
  const file = networkFile((f) => hybridPi({ cbe: 40e-15 }, f), { name: 'Y_deemb' });
  const [cbe] = (await analyse(BEHIND_OPEN, { '1,0,q,c,0,0': file, '1,0,o,c': capacitors(10) })).of('cbe0');
  expect(cbe.value).toBeWithin(40e-15, 1e-9);
  expect(codes(cbe)).toEqual(['already-deembedded']);
});

test('devices that share an open each get it on their own frequencies, and with their own short', async () => {
  const leads = (ohms) => touchstone(() => [1 / ohms, 0, 0, 0, 0, 0, 1 / ohms, 0], [1e9, 3e9, 5e9]);
  const devices = [
    'a,npn,open-short,o,,,s',
    'b,npn,open-short,o,,,t',
    'c,npn,open-short,o,,,t',
    'd,npn,open,o',
  ];
  const table = [...devices, 'o,open', 's,short', 't,short'].join('\n');
  const dummies = { '1,0,o,c': capacitors(10), '1,0,s,c': leads(1), '1,0,t,c': leads(8) };
  const duts = Object.entries({
    '1,0,a,c,0,0': capacitors(50),
    '1,0,b,c,0,0': capacitors(50),
    '1,0,c,c,0,0': capacitors(50, [1e9, 2e9, 5e9]),
    '1,0,d,c,0,0': capacitors(50, [1e9, 2e9, 5e9]),
  });
  const cbeOf = async (files) =>
    (await analyse(table, { ...dummies, ...Object.fromEntries(files) }, 'interpolate_dummies: true'))
      .of('cbe0')
      .map((result) => [result.value, codes(result)]);
  const alone = [];
  for (const dut of duts) alone.push(...(await cbeOf([dut])));
  expect(new Set(alone.map(([value]) => value)).size).toBe(4);
  expect(await cbeOf(duts)).toEqual(alone);
});
