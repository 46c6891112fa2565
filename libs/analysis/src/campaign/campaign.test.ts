import { sourceOf } from '../testing/campaign';
import { readCampaign } from './campaign';
import { resolveSettings } from './settings';

const FILES = 'file,lot,wafer,x,y,device,setup\nf,L,01,0,0,q,s\n';
const read = (changes, known) =>
  readCampaign(
    sourceOf({ 'files.csv': FILES, 'devices.csv': 'device,kind\nq,npn\n', f: '', ...changes }),
    known,
  );

test.each([
  ['files.csv', 'name,lot,wafer,x,y,device,setup\n', 1, 'lacks the column'],
  ['files.csv', FILES.split('\n')[0], undefined, 'lists no files'],
  ['devices.csv', 'device,kind,W um\nq,npn,0', 2, 'w_um is 0'],
  ['devices.csv', 'device,kind\nq,npn\nq,pnp', 3, 'already on line 2'],
  ['devices.csv', 'device,kind,w_um\nq,npn,-1', 2, 'above zero'],
  ['devices.csv', 'device,kind,w_um\nq,npn,4e-7', 2, 'not in metres'],
  ['devices.csv', 'device,kind,deembed\nq,npn,thru-only', 2, 'must be one of open'],
  ['devices.csv', 'device,kind,open\ns,short\nq,npn,s', 3, 'whose kind is short'],
  ['devices.csv', 'device,kind,pair\nq,npn,p', 2, 'needs two devices'],
  ['devices.csv', 'device,kind,pair\nq,npn,p\nr,pnp,p', 2, 'differ in kind'],
  ['devices.csv', 'device,kind,pad_pair\nq,npn,pads', 2, 'no two opens'],
  ['campaign.yaml', 'dc_vbe: 0.7 V\nspot_frequency: 30', 2, 'carry its unit'],
  ['campaign.yaml', 'capacitance_band: [5 GHz, 1 GHz]', 1, 'lower value first'],
  ['campaign.yaml', 'ignore: ["a\\0"]', 1, 'not text'],
  ['campaign.yaml', '\nspot_freq: 30 GHz', 2, 'is not a setting'],
  ['campaign.yaml', 'dc_vbe: 0.7 V\ndc_vbe: 0.8 V', 2, 'unique'],
])('a fault in %s refuses the campaign with its line (%#)', async (file, text, line, reason) => {
  await expect(read({ [file]: text })).rejects.toMatchObject({
    file,
    line,
    reason: expect.stringContaining(reason),
  });
});

test.each([
  [{ 'files.csv': `${FILES}g,L,01,1.5,0,q,s` }, 'error', 'files.csv', 3, 'whole number'],
  [{ 'files.csv': `${FILES}g,L,01,1,0,q,s` }, 'error', 'g', undefined, 'line 3'],
  [{ 'files.csv': `${FILES}g,L,01,1,0,r,s`, g: '' }, 'error', 'g', undefined, 'not in devices.csv'],
  [{ 'files.csv': `${FILES}.\\f,L,01,0,0,q,s` }, 'warning', 'files.csv', 3, 'repeats line 2'],
  [{ 'files.csv': `${FILES}f,L,01,1,0,q,s` }, 'warning', 'f', undefined, '2 different rows'],
  [{ 'files.csv': FILES.replace('setup', 'setup,vbias') }, 'warning', 'files.csv', 1, 'ignored: vbias'],
  [{ 'files.csv': `${FILES}g,l.,01,1,0,q,s`, g: '' }, 'warning', 'g', undefined, 'looks like "L"'],
  [{ g: '' }, 'warning', 'g', undefined, 'left out'],
  [{ 'devices.csv': 'device,kind,de-embed\nq,npn,open' }, 'warning', 'devices.csv', 1, 'ignored: de-embed'],
  [{ 'devices.csv': 'device,kind,open\nq,npn,o\no,open' }, 'warning', 'devices.csv', 2, 'include the pads'],
])(
  'a lesser fault is a problem, and the good row stands (%#)',
  async (changes, severity, file, line, message) => {
    const { files, problems } = await read(changes);
    expect(files[0]).toMatchObject({ path: 'f', wafer: '01' });
    expect(problems.map((one) => [one.severity, one.file, one.line, one.message])).toEqual([
      [severity, file, line, expect.stringContaining(message)],
    ]);
  },
);

test('settings come out in SI units', async () => {
  const { settings } = await read({ 'campaign.yaml': 'dc_vbe: 700\u00a0mV\nspot_frequency: 500MHz' });
  expect(resolveSettings(settings).methodOptions).toMatchObject({
    gummel: { dc_vbe: 0.7 },
    'cutoff-frequencies': { spot_frequency: 5e8 },
  });
});

test.each(['q', 'r'])('listing %s of a known pair again keeps which device is a', async (name) => {
  const known = await read({ 'devices.csv': 'device,kind,pair\nq,npn,p\nr,npn,p' });
  const { devices } = await read({ 'devices.csv': `device,kind,pair\n${name},npn,p` }, known);
  expect(devices.map((device) => device.name)).toEqual(['q', 'r']);
});

test('a plain quantity is what mathjs makes of it, as it does of one without a space', () => {
  const spot = (text) => resolveSettings({ spot_frequency: text }).methodOptions['substrate-resistance'];
  for (const prefix of ['f', 'p', 'n', 'u', 'm', '', 'k', 'M', 'G', 'T'])
    for (const digits of ['4.1', '700', '0.035'])
      expect(spot(`${digits} ${prefix}Hz`)).toEqual(spot(`${digits}${prefix}Hz`));
  expect(() => spot('5 V')).toThrow('carry its unit');
});
