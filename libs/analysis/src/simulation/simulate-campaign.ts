import { csvLine } from '@waferline/formats';
import { coldSweep, hotSweep, SPOT_FREQUENCY } from './probe-station';
import { DUMMIES, npnDevices, simulateDies, type SimulationOptions } from './simulate-dies';

export type { SimulationOptions };

const LABEL = '# Simulated data\n';

/** The files of a simulated lot of matched NPN pairs. `simulateDies` gives the true values behind them. */
export function* simulateCampaign(
  options: SimulationOptions = {},
): Iterable<{ path: string; content: string }> {
  let fileTable = `${LABEL}file,lot,wafer,x,y,device,setup,vb,vc\n`;
  for (const { lot, wafer, x, y, structures } of simulateDies(options)) {
    for (const structure of structures) {
      const { device, inside } = structure;
      const stem = `${lot}/W${wafer}/X${x}_Y${y}/${device}`;
      fileTable += csvLine([`${stem}.cold.s2p`, lot, wafer, x, y, device, 'cold', 0, 0]);
      yield { path: `${stem}.cold.s2p`, content: coldSweep(structure) };
      if (typeof inside === 'string') continue;
      fileTable += csvLine([`${stem}.hot.mdm`, lot, wafer, x, y, device, 'hot', null, null]);
      yield { path: `${stem}.hot.mdm`, content: hotSweep(structure, inside, options.spectra) };
    }
  }
  yield { path: 'files.csv', content: fileTable };
  yield { path: 'devices.csv', content: deviceTable(options) };
  yield {
    path: 'campaign.yaml',
    content: `${LABEL}spot_frequency: ${SPOT_FREQUENCY / 1e9} GHz\ndc_vbe: 0.7 V\n${options.settings ?? ''}`,
  };
}

function deviceTable(options: SimulationOptions): string {
  const npns = npnDevices(options).map(({ device, pair, width, length, collectorWidth, collectorLength }) => {
    const sizes = [width, length, collectorWidth, collectorLength].join();
    return `${device},npn,${pair},${sizes},open-short,open_a,short,pads${options.model ? `,${options.model},w=${width} l=${length}` : ''}\n`;
  });
  const dummies = DUMMIES.map(
    ({ device, kind }) =>
      `${device},${kind},${kind === 'open' ? 'pads' : ''},,,,,,,,${options.model ? ',,' : ''}\n`,
  );
  return [
    LABEL,
    `device,kind,pair,w_um,l_um,wc_um,lc_um,deembed,open,short,pad_pair${options.model ? ',model,model_params' : ''}\n`,
    ...npns,
    ...dummies,
  ].join('');
}
