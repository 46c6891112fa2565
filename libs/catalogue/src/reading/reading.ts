import type { WaferMap } from '@waferline/formats';
import type { Query } from '@waferline/platform';
import { fetchValues, type ColumnValues } from './column-values';
import type { Column, Directory, Measure, StampedWafer } from './directory';
import type { Parts } from './parts';
import { fetchBins, fetchMaps, type BinDies } from './wafer-parts';

export interface WaferFilter {
  lot?: string;
  lots?: string[];
  wafer?: string;
}

interface KeptParts {
  values: Parts<Column, ColumnValues>;
  bins: Parts<StampedWafer, BinDies[]>;
  maps: Parts<StampedWafer, WaferMap | null>;
  answers: Parts<string, unknown>;
}

/** A project as one snapshot of the database has it. What it gives is shared between requests, and must not be changed. */
export class Reading {
  constructor(
    readonly query: Query,
    readonly directory: Directory,
    /** The subjects of the tasks that are not done. */
    private readonly awaited: ReadonlySet<string>,
    private readonly parts: KeptParts,
  ) {}

  /** Its results await recomputation. */
  isStale(wafer: StampedWafer): boolean {
    return this.awaited.size > 0 && this.awaited.has(wafer.id);
  }

  wafers({ lot, lots, wafer }: WaferFilter): StampedWafer[] {
    const listed = lots && new Set(lots);
    const ofLot = lot === undefined ? this.directory.wafers : (this.directory.lots.get(lot) ?? []);
    return ofLot.filter(
      (one) => (wafer === undefined || wafer === one.wafer) && (!listed || listed.has(one.lot)),
    );
  }

  measures({ device, setup, parameter, unit }: Partial<Measure>): Directory['measures'] {
    return this.directory.measures.filter(
      ({ measure }) =>
        (device ?? measure.device) === measure.device &&
        (setup ?? measure.setup) === measure.setup &&
        (parameter ?? measure.parameter) === measure.parameter &&
        (unit ?? measure.unit) === measure.unit,
    );
  }

  columns(filter: WaferFilter & Partial<Measure>): Column[] {
    const [measures, chosen] = [this.measures(filter), [] as Column[]];
    if ((filter.lot ?? filter.lots ?? filter.wafer) === undefined) {
      for (const { columns } of measures) for (const column of columns) chosen.push(column);
      return chosen;
    }
    const wanted = new Set(measures.map(({ measure }) => measure));
    for (const { columns } of this.wafers(filter))
      for (const column of columns) if (wanted.has(column.measure)) chosen.push(column);
    return chosen;
  }

  /** Keeps what follows from the project and `question` alone, until the project changes or other wafers are stale. */
  async remembered<T>(
    question: unknown[],
    compute: () => Promise<T>,
    bytesOf: (answer: T) => number,
  ): Promise<T> {
    const { key: own, wafers } = this.directory;
    const stale = this.awaited.size > 0 ? wafers.flatMap((wafer, i) => (this.isStale(wafer) ? i : [])) : [];
    const key = `${own} ${JSON.stringify([stale, question])}`;
    const [answer] = await this.parts.answers.of([key], async () => {
      const value = await compute();
      return [{ value, bytes: 300 + 2 * key.length + bytesOf(value) }];
    });
    return answer as T;
  }

  valuesOf(columns: readonly Column[]): Promise<ColumnValues[]> {
    return this.parts.values.of(columns, (wanted) => fetchValues(this.query, wanted));
  }

  binsOf(wafers: readonly StampedWafer[]): Promise<BinDies[][]> {
    return this.parts.bins.of(wafers, (wanted) => fetchBins(this.query, wanted));
  }

  mapsOf(wafers: readonly StampedWafer[]): Promise<(WaferMap | null)[]> {
    return this.parts.maps.of(wafers, (wanted) => fetchMaps(this.query, wanted));
  }
}
