import { exclusionFlags, flag, groupBy, unbinnedFlags, waferOrder, type Flag } from '@waferline/analysis';
import { mark } from '../reading/positions';
import type { Reading } from '../reading/reading';
import type { DieFilter } from '../reading/result-choice';
import type { Sample } from '../reading/samples';

/** Over the whole project, since a wafer without bins is missing from any choice of them. */
async function binFlags(reading: Reading): Promise<Flag[]> {
  const { wafers } = reading.directory;
  const counts = (await reading.binsOf(wafers)).map((bins, i) => {
    const { measured } = wafers[i];
    if (!measured) return 0;
    const mask = new Uint8Array(measured.x.length);
    for (const some of bins) mark(mask, measured, some);
    let unbinned = mask.length;
    for (let die = 0; die < mask.length; die++) unbinned -= mask[die];
    return unbinned;
  });
  return unbinnedFlags(
    counts.reduce((sum, n) => sum + n, 0),
    counts.filter((n) => n > 0).length,
  );
}

/** What figures of these samples carry as a whole. Samples without an excluded value may be left out. */
export async function sampleFlags(
  reading: Reading,
  filter: DieFilter,
  samples: readonly Sample[],
): Promise<Flag[]> {
  const byPlace = waferOrder(reading.directory.settings.lot_order);
  const excluded = samples
    .filter((sample) => sample.excluded.length > 0)
    .flatMap(({ column: { wafer }, all: { dies }, excluded }) =>
      excluded.map(({ die, exclusion }) => ({ wafer, x: dies.x[die], y: dies.y[die], exclusion })),
    )
    .sort((a, b) => byPlace(a.wafer, b.wafer) || a.x - b.x || a.y - b.y);
  const byDie = groupBy(excluded, ({ wafer, x, y }) => `${wafer.id} ${x} ${y}`);
  return [
    ...exclusionFlags([...byDie.values()].map((own) => own[own.length - 1].exclusion)),
    ...(filter.bins
      ? await reading.remembered(
          ['unbinned'],
          () => binFlags(reading),
          () => 200,
        )
      : []),
    ...(reading.wafers(filter).some((wafer) => reading.isStale(wafer)) ? [flag('stale')] : []),
  ];
}
