import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';

const VT = 8.617333262e-5 * 300.15;
const LIBRARY = `.lib typ\n.param k=1\n.inc npn.inc\n.endl\n.lib fast\n.param k=1.25\n.inc npn.inc\n.endl`;
const NPN = ".subckt q c b e s n=1\nq1 c b e s m\n.model m npn is='1e-16*k*n' bf=100 cje=10f mje=0\n.ends";

function folder(files) {
  const texts = { 'lib/all.lib': LIBRARY, 'lib/npn.inc': NPN, ...files };
  const dir = writeFiles(temporaryFolder(), texts);
  const run = (...args) =>
    runCli(
      args.map((arg) => arg.replace(/^@/, `${dir}/`)),
      { env: { XDG_CACHE_HOME: join(dir, 'cache') } },
    );
  return { dir, run, table: (name) => parseCsv(readFileSync(join(dir, name), 'utf8')) };
}

const SIMULATE = [
  'simulate',
  '@lib/all.lib',
  '--section',
  'typ',
  '--model',
  'q',
  '--points',
  '@p.csv',
  '-o',
  '@out.csv',
];

test.each([
  ['auto', 'built-in 1'],
  ['ngspice-wasm', 'ngspice-wasm 45.2'],
])('simulate with %s gives the rows back in order, with currents and y', async (simulator, named) => {
  const { dir, run, table } = folder({
    'p.csv':
      'note,temp_c,vb,vc,ve,vs,freq,ib\n=a,27,0.7,1,0,0,1e9,\nb,27,0.8,1.1,0.1,0,,9\nc,27,,1,0,0,,1e-6\n',
  });
  const { status, stdout } = await run(...SIMULATE, '--params', 'n=2', '--simulator', simulator);
  expect([status, stdout]).toEqual([0, expect.stringContaining(`3 rows simulated by ${named}.`)]);
  const [first, second, third] = table('out.csv');
  const ic = 2e-16 * Math.exp(0.7 / VT);
  expect(
    [first.ic, first.ib, first.ie, first.y21_re, first.y11_im, second.ic, third.ic, third.vb].map(Number),
  ).toBeWithin(
    [ic, ic / 100, -1.01 * ic, ic / VT, 2e-5 * Math.PI, ic, 1e-4, VT * Math.log(1e-4 / 2e-16)],
    1e-4,
  );
  expect([first.note, second.note, second.y11_re]).toEqual(["'=a", 'b', '']);
  expect(existsSync(join(dir, 'cache/waferline'))).toBe(simulator !== 'auto');
});

test.each([
  [{ 'p.csv': 'temp_c,vb,vc\n27,0.7,1\n27,0.7,one' }, 'p.csv:3: vc is "one", which is not a number'],
  [{ 'p.csv': 'temp_c,vb,vc\n27,,1' }, 'p.csv:2: gives neither vb nor ib'],
  [{ 'p.csv': 'temp_c,vb,vc,ve (V)\n27,0.7,1,0.2' }, 'the column ve_(v) is not understood'],
  [{ 'p.csv': 'temp,vb,vc\n85,0.7,1' }, 'p.csv:1: the column temp is not understood'],
  [{ 'lib/npn.inc': `${NPN}\n.control\nshell touch x\n.endc` }, 'npn.inc:5: .control is not allowed'],
  [
    { 'lib/npn.inc': '.inc ../outside.inc', 'outside.inc': NPN },
    `npn.inc:1: "../outside.inc" lies outside the library's folder`,
  ],
])('simulate refuses %j', async (files, message) => {
  const { dir, run } = folder({ 'p.csv': 'temp_c,vb,vc\n27,0.7,1', ...files });
  const { status, stderr } = await run(...SIMULATE);
  expect([status, stderr, existsSync(join(dir, 'out.csv'))]).toEqual([
    2,
    expect.stringContaining(message),
    false,
  ]);
});

test('a link does not lead out of the library either, unless --root takes it in', async () => {
  const { dir, run } = folder({
    'p.csv': 'temp_c,vb,vc\n27,0.7,1',
    'lib/npn.inc': '.inc link.inc',
    'outside.inc': NPN,
  });
  symlinkSync(join(dir, 'outside.inc'), join(dir, 'lib/link.inc'));
  expect((await run(...SIMULATE)).stderr).toContain('link.inc: is a link that leads outside');
  expect((await run(...SIMULATE, '--root', dir)).status).toBe(0);
});

test('verify writes its files, exits by the limits, and compares with a baseline', async () => {
  const rows = [0.7, 0.72, 0.74, 0.76].map((vb) => [vb, 1, 4e-16 * Math.exp(vb / VT)]);
  const { dir, run, table } = folder({
    'lot/devices.csv': 'device,kind,parallel,fingers,model,model_params\n<i>,npn,2,2,q,n=2',
    'lot/files.csv': 'file,lot,wafer,x,y,device,setup,temp_c\ng.csv,L,1,0,0,<i>,gummel,27',
    'lot/campaign.yaml': 'limits: {ic: 15 %}',
    'lot/g.csv': ['vb,vc,ic', ...rows].join('\n'),
  });
  const verify = (...more) => run('verify', '@lot', '--library', '@lib/all.lib', '--out', '@out', ...more);

  const fast = await verify('--section', 'fast', '--baseline-section', 'typ');
  expect([fast.status, fast.stdout]).toEqual([
    1,
    expect.stringContaining('failed: <i> ic: 25.0 % RMS against a limit of 15.0 %'),
  ]);
  const points = table('out/points.csv').filter(({ quantity }) => quantity === 'ic');
  expect(points.map(({ vb, left_out }) => [vb, left_out])).toEqual([
    ['0.7', 'outside-window'],
    ['0.72', ''],
    ['0.74', ''],
    ['0.76', ''],
  ]);
  expect(points.map(({ simulated }) => Number(simulated))).toBeWithin(
    rows.map(([, , ic]) => 1.25 * ic),
    1e-6,
  );
  expect(table('out/verification.csv')[0]).toMatchObject({
    setup: 'all',
    quantity: 'ic',
    points: '3',
    verdict: 'fail',
    outside_window: '1',
    simulator: 'built-in',
  });
  expect(table('out/parameter-changes.csv')).toMatchObject([{ parameter: 'q1.is', baseline_value: '2e-16' }]);
  expect(readFileSync(join(dir, 'out/report.html'), 'utf8')).not.toContain('<i>');

  expect((await verify('--section', 'typ', '--params', 'n={fingers}')).status).toBe(0);
  const files = ['points.csv', 'problems.csv', 'report.html', 'verification.csv', 'verification.json'];
  expect(readdirSync(join(dir, 'out'))).toEqual(files);
  const refused = await verify();
  expect([refused.status, refused.stderr, readdirSync(join(dir, 'out'))]).toEqual([
    2,
    'waferline: all.lib: name one of its sections: typ, fast\n',
    files,
  ]);
});
