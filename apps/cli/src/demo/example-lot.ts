import { diePositions, simulateCampaign, type SimulationOptions } from '@waferline/analysis';
import { EXAMPLE_MODEL } from './example-library';

const SETTINGS = `dc_biases: [0.76 V, 0.82 V, 0.88 V]
skip_methods: [rf-resistances]
limits: {ic: 20 %, ib: 20 %, ft: 15 %}
wafer_geometry: {diameter: 200 mm, centre: [0, 0]}
spec_limits:
  - {parameter: ft_peak, low: 58 GHz}
  - {parameter: beta, low: 170, high: 300}
`;

const WAFERS = ['01', '02'];
const ODD_DIE = { wafer: '02', x: 1, y: 0 };
/** Millimetres. 37 such dies fill a 200 mm wafer. */
const PITCH = 25;

/** A SINF map, on which the odd die fails. */
function binMap(lot: string, wafer: string, dies: number, oddDie: SimulationOptions['oddDie']): string {
  const positions = diePositions(dies);
  const reach = Math.max(...positions.flat().map(Math.abs));
  const axis = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  const binOf = (x: number, y: number): string => {
    if (!positions.some(([u, v]) => u === x && v === y)) return '__';
    return wafer === oddDie?.wafer && x === oddDie.x && y === oddDie.y ? '07' : '01';
  };
  const head = {
    ...{
      DEVICE: 'SIMULATED',
      LOT: lot,
      WAFER: wafer,
      FNLOC: 180,
      ROWCT: axis.length,
      COLCT: axis.length,
      BCEQU: '01',
    },
    ...{ REFPX: reach + 1, REFPY: reach + 1, DUTMS: 'mm', XDIES: PITCH, YDIES: PITCH },
  };
  const rows = axis.toReversed().map((y) => `RowData:${axis.map((x) => binOf(x, y)).join(' ')}`);
  return [...Object.entries(head).map(([key, value]) => `${key}:${value}`), ...rows, ''].join('\n');
}

/** Two simulated wafers of matched NPN pairs in three sizes, with their bin maps, by path. */
export function exampleLot(lot: string, dies: number, hasOddDie: boolean): Map<string, string> {
  const oddDie = hasOddDie ? ODD_DIE : undefined;
  const options = { lot, dies, oddDie, wafers: WAFERS.length, sizes: 3, spectra: true };
  return new Map([
    ...Array.from(
      simulateCampaign({ ...options, model: EXAMPLE_MODEL, settings: SETTINGS }),
      ({ path, content }): [string, string] => [path, content],
    ),
    ...WAFERS.map((wafer): [string, string] => [`${lot}/W${wafer}.map`, binMap(lot, wafer, dies, oddDie)]),
  ]);
}

/** A small lot of which one file is cut short and one has a bad number. */
export function faultyLot(): Map<string, string> {
  const files = new Map(
    Array.from(simulateCampaign({ lot: 'SIM-FAULTS', wafers: 1, dies: 5, sizes: 1 }), ({ path, content }) => [
      path,
      content,
    ]),
  );
  const spoil = (path: string, change: (text: string) => string): void =>
    void files.set(path, change(files.get(path) ?? ''));
  spoil('SIM-FAULTS/W01/X0_Y1/npn_0.2x2_a.hot.mdm', (text) => text.slice(0, text.length >> 1));
  spoil('SIM-FAULTS/W01/X1_Y0/npn_0.2x2_b.cold.s2p', (text) => text.replace(/^(4000000000) \S+/m, '$1 OVLD'));
  return files;
}
