import { waferKey, waferOrder, type Flag } from '@waferline/analysis';
import { pearson } from '@waferline/rf-core';
import type { Reading } from '../reading/reading';
import type { DieFilter } from '../reading/result-choice';
import { pairUp, sidesOf } from './by-die';
import type { DieSelection, Quantity } from './question';
import { selector } from './selection';
import { hashOf, lotteryOf, thin } from './thinning';

/** The lists have an entry for each die. */
export interface PairedWafer {
  lot: string;
  wafer: string;
  dieX: number[];
  dieY: number[];
  x: number[];
  y: number[];
}

export interface PairedValues {
  n: number;
  excluded: number;
  unpaired: number;
  correlation: number | null;
  xUnit: string | null;
  yUnit: string | null;
  shown: number;
  thinning: string | null;
  wafers: PairedWafer[];
  flags: Flag[];
}

export interface PairedQuestion {
  filter: DieFilter;
  x: Quantity;
  y: Quantity;
  selection?: DieSelection;
  most: number;
}

const varies = (values: Float64Array): boolean => values.some((value) => value !== values[0]);

async function pair(
  reading: Reading,
  { filter, x, y, selection, most }: PairedQuestion,
): Promise<PairedValues> {
  const { wafers: sides, units, flags } = await sidesOf(reading, filter, [x, y]);
  const select = await selector(reading, selection);
  const room = sides.reduce((sum, { u }) => sum + (u?.value.length ?? 0), 0);
  const [dieX, dieY] = [new Int32Array(room), new Int32Array(room)];
  const [us, vs, lottery] = [new Float64Array(room), new Float64Array(room), new Float64Array(room)];
  const wafers = [];
  const totals = { n: 0, excluded: 0, unpaired: 0 };
  for (const { wafer, u, v } of sides) {
    const [start, hash] = [totals.n, hashOf(waferKey(wafer))];
    const { excluded, unpaired } = pairUp(
      { u: u && select(u), v: v && select(v) },
      (column, row, first, second) => {
        const i = totals.n++;
        dieX[i] = column;
        dieY[i] = row;
        us[i] = first;
        vs[i] = second;
        lottery[i] = lotteryOf(hash, column, row);
      },
    );
    totals.excluded += excluded;
    totals.unpaired += unpaired;
    if (totals.n > start) wafers.push({ lot: wafer.lot, wafer: wafer.wafer, start, end: totals.n });
  }

  const { n } = totals;
  const [u, v] = [us.subarray(0, n), vs.subarray(0, n)];
  const thinned = n > most ? thin({ u, v, lottery: lottery.subarray(0, n), wafers }, most) : undefined;
  const shown = wafers.map(({ lot, wafer, start, end }): PairedWafer => {
    const indices: number[] = [];
    for (let i = start; i < end; i++) if (!thinned || thinned.isShown[i]) indices.push(i);
    const pick = (all: ArrayLike<number>): number[] => indices.map((i) => all[i]);
    return { lot, wafer, dieX: pick(dieX), dieY: pick(dieY), x: pick(u), y: pick(v) };
  });
  return {
    ...totals,
    correlation: n > 2 && varies(u) && varies(v) ? (pearson(u, v) ?? null) : null,
    xUnit: units[0],
    yUnit: units[1],
    shown: Math.min(n, most),
    thinning: thinned ? `${most} of ${n} dies: ${thinned.kept}, and a sample of the rest.` : null,
    wafers: shown.filter((one) => one.x.length > 0).sort(waferOrder(reading.directory.settings.lot_order)),
    flags,
  };
}

/** Two quantities on each die that has a counted value of both. The totals are of all dies, however few are shown. */
export const pairedValues = (reading: Reading, question: PairedQuestion): Promise<PairedValues> =>
  reading.remembered(
    ['pairs', question],
    () => pair(reading, question),
    ({ wafers, shown }) => 1000 + 300 * wafers.length + 32 * shown,
  );
