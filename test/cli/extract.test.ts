import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gummelCampaign } from '../../libs/analysis/src/testing/process';
import { writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';

function campaign(options) {
  const [dir, out] = [writeFiles(temporaryFolder(), gummelCampaign(options)), temporaryFolder()];
  const extract = (...more) =>
    runCli(['model', 'extract', dir, '--model', 'sgp', '--name', 'q', '--out', out, ...more]);
  return { dir, out, extract, text: (name) => readFileSync(join(out, name), 'utf8') };
}

test('model extract gives a library that predicts a size left out, and model card a card of it', async () => {
  const { dir, out, extract, text } = campaign({ settings: 'extraction: {fixed: {rke: 20, b_sp: 0.04}}' });
  const { status, stdout, stderr } = await extract(
    '--devices',
    'narrow,wide',
    '--fix',
    'rke=12',
    '--range',
    'currents=0.6,0.7',
  );
  expect([status, readdirSync(out).sort()]).toEqual([
    0,
    ['corners.lib', 'model.lib', 'model.scs', 'process.json', 'report.html'],
  ]);
  expect(stderr).toContain('step 10 of 12, joint refinement');
  expect(stdout).toContain('2 set by you');
  expect(text('model.lib')).toMatch(/^\.subckt q c b e s w=\S+ l=\S+ nf=1/m);
  expect(JSON.parse(text('process.json')).recipe).toMatchObject({
    fixed: { rke: 12, b_sp: 0.04 },
    ranges: { currents: [0.6, 0.7] },
  });

  await runCli([
    'verify',
    dir,
    '--library',
    join(out, 'model.lib'),
    '--out',
    join(out, 'verified'),
    '--no-cache',
  ]);
  const row = parseCsv(text('verified/verification.csv')).find(
    ({ device, quantity }) => device === 'long' && quantity === 'ic',
  );
  expect(parseFloat(row.rms_error)).toBeLessThan(0.02);

  const card = (...more) =>
    runCli(['model', 'card', join(out, 'process.json'), '--width', '1', '--length', '6', ...more]);
  const resistance = async (...more) => Number(/^\+ re=(\S+)/m.exec((await card(...more)).stdout)[1]);
  expect((await resistance('--fingers', '2', '--shift', 're=0.5')) / (await resistance())).toBeWithin(
    0.75,
    1e-6,
  );
});

test.each([
  [['--fix', 'rke=much'], 'rke'],
  [['--fix', 'nothing=1'], 'nothing, which is no process parameter'],
  [['--range', 'currents=2,3'], 'step currents: no transistor has two points'],
])('model extract %j stops with its cause, and writes nothing', async (flags, message) => {
  const { out, extract } = campaign();
  const { status, stderr } = await extract(...flags);
  expect([status, readdirSync(out)]).toEqual([2, []]);
  expect(stderr).toContain(message);
});
