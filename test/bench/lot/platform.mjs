// Times `waferline upload --wait` against servers of its own.
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeColdLot } from './cold-lot.mjs';
import { median, tenantOf, withServer } from './servers.mjs';

const RUNS_OF_A_WAFER = 3;

/** The lot's files under another capacitance band. */
function withBand(lot, dir, band) {
  mkdirSync(dir);
  symlinkSync(resolve(lot, 'SIM1'), join(dir, 'SIM1'));
  for (const name of ['files.csv', 'devices.csv']) copyFileSync(join(lot, name), join(dir, name));
  writeFileSync(join(dir, 'campaign.yaml'), `capacitance_band: [${band}]\n`);
  return dir;
}

async function measureScale(figures, scratch) {
  const write = (name, wafers, options) => {
    writeColdLot(join(scratch, name), wafers, '', options);
    return join(scratch, name);
  };
  const hundred = write(
    'hundred',
    Array.from({ length: 100 }, (_, i) => i + 1),
  );
  let last = 100;
  const nextWafer = (pairs) => write(`wafer-${++last}`, [last], { pairs });

  await withServer([], async (tenant) => {
    figures['upload, 60,000 files'] = await tenant.upload(hundred);
    for (const pairs of [false, true]) {
      // Naming pairs changes the devices, and has every wafer looked at again.
      if (pairs) await tenant.upload(nextWafer(pairs));
      const [first, further] = [[], []];
      for (let run = 0; run < RUNS_OF_A_WAFER; run++) {
        first.push(await tenant.upload(nextWafer(pairs), `new-${last}`));
        further.push(await tenant.upload(nextWafer(pairs)));
      }
      const label = pairs ? ', with pairs' : '';
      figures[`first wafer${label}`] = median(first);
      figures[`one more wafer after 100${label}`] = median(further);
    }
    const wide = write('wide', [++last], { dies: 2000, transistors: 1 });
    figures['upload, one wafer of 2,000 dies'] = await tenant.upload(wide, 'wide');
  });
}

/** Gives `seconds` and the largest process's `peak MB` by label. `full` adds what takes minutes and 5 GB of disk. */
export async function measurePlatform({ lot, scratch, full }) {
  const figures = {};
  const out = join(scratch, 'platform-out');
  const bands = [
    ['1 GHz', '6 GHz'],
    ['1 GHz', '4 GHz'],
  ];
  const [edited, resent] = bands.map((band, i) => withBand(lot, join(scratch, `band-${i}`), band));

  await withServer([], async (tenant, server) => {
    figures.upload = await tenant.upload(lot);
    await tenant.expectSameAsAnalyze(lot, out);
    figures['rerun, by an edit'] = await tenant.edit({ capacitance_band: bands[0] });
    await tenant.expectSameAsAnalyze(edited, out);
    figures['rerun, by upload'] = await tenant.upload(resent);
    await tenant.expectSameAsAnalyze(resent, out);
    figures['upload, to a warm server'] = await (await tenantOf(server, 'second')).upload(lot);
  });
  await withServer(['--workers', '1'], async (tenant) => {
    figures['upload, one worker'] = await tenant.upload(lot);
    figures['rerun, by an edit, one worker'] = await tenant.edit({ capacitance_band: bands[0] });
  });
  if (full) await measureScale(figures, scratch);
  return figures;
}
