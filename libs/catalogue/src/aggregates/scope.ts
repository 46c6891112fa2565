import {
  compareNames,
  exclusionFinder,
  exclusionFlags,
  flag,
  foldName,
  foldWafer,
  groupBy,
  isInBins,
  dieKey,
  resolveSettings,
  unbinnedFlags,
  waferKey,
  waferOrder,
  type Device,
  type Exclusion,
  type Flag,
  type SetupIdentity,
  type Settings,
} from '@waferline/analysis';
import { joinSql, rawSql, ServiceError, sql, type Sql, type Transaction } from '@waferline/platform';
import { definitionOf } from '../project-definition';
import { wafersOf, type ProjectWafer } from '../wafers';
import type { Place, Quantity, ValueFilter } from './question';

const EQUAL_FIELDS = ['lot', 'wafer', 'x', 'y', 'device', 'setup', 'parameter', 'unit'] as const;

export const allOf = (conditions: (Sql | false | undefined)[]): Sql =>
  joinSql([sql`true`, ...conditions.filter((one): one is Sql => Boolean(one))], ' AND ');

/** As text, since Prisma would round a number on its way. */
export const exact = (value: number): Sql => sql`${String(value)}::text::float8`;

/**
 * Whether a row's columns are among those of a query. `IS TRUE` makes PostgreSQL hash the query once. As a join it could
 * become a nested loop over results that are too new to have statistics.
 */
export const among = (columns: string, query: Sql): Sql => sql`((${rawSql(columns)}) IN (${query})) IS TRUE`;

export function atPlaces(places: readonly Place[]): Sql {
  const named = (columns: string, some: Place[]): Sql[] =>
    some.length === 0
      ? []
      : [
          among(
            columns,
            sql`SELECT ${rawSql(columns)} FROM json_to_recordset(${JSON.stringify(some)}::text::json) p (lot text, wafer text, x int, y int)`,
          ),
        ];
  const conditions = [
    sql`false`,
    ...named(
      'lot',
      places.filter(({ wafer }) => wafer === undefined),
    ),
    ...named(
      'lot, wafer',
      places.filter(({ wafer, x }) => wafer !== undefined && x === undefined),
    ),
    ...named(
      'lot, wafer, x, y',
      places.filter(({ x }) => x !== undefined),
    ),
  ];
  return joinSql(conditions, ' OR ', '(', ')');
}

/** Conditions on the table of results. */
export interface Values {
  /** Excluded values among them. */
  where: Sql;
  isExcluded: Sql;
  flags: Flag[];
}

/** A project as one reading of its results sees it. Names are matched in Node, by the studies' own functions. */
export class Scope {
  private constructor(
    readonly tx: Transaction,
    private readonly projectId: string,
    readonly devices: Device[],
    readonly settings: Settings,
    private readonly wafers: (ProjectWafer & { wafer: string })[],
  ) {}

  static async of(tx: Transaction, projectId: string): Promise<Scope> {
    const { devices, settings } = await definitionOf(tx, projectId);
    const wafers = (await wafersOf(tx, [projectId])).map((one) => ({ ...one, wafer: one.name }));
    // Sorts and hashes stay in memory, and compiling a query takes longer than running it.
    await tx.$executeRaw`SELECT set_config('work_mem', '64MB', true), set_config('jit', 'off', true)`;
    return new Scope(tx, projectId, devices, resolveSettings(settings), wafers);
  }

  get isStale(): Sql {
    return atPlaces(this.wafers.filter(({ stale }) => stale).map(({ lot, wafer }) => ({ lot, wafer })));
  }

  async values(filter: ValueFilter): Promise<Values> {
    const bins = filter.bins && (await this.inBins(filter.bins));
    const where = allOf([this.matching(filter), bins?.where]);
    const excluded = await this.excluded(where);
    const isStale = this.wafers.some(
      ({ lot, wafer, stale }) =>
        stale &&
        (filter.lot ?? lot) === lot &&
        (filter.wafer ?? wafer) === wafer &&
        (filter.lots?.includes(lot) ?? true),
    );
    const byDie = new Map(excluded.map(({ exclusion, ...die }) => [dieKey(die), exclusion]));
    return {
      where,
      isExcluded:
        excluded.length === 0
          ? sql`false`
          : among('id', sql`SELECT unnest(${excluded.map(({ id }) => id)}::text[]::bigint[])`),
      flags: [
        ...exclusionFlags([...byDie.values()]),
        ...(bins?.flags ?? []),
        ...(isStale ? [flag('stale')] : []),
      ],
    };
  }

  /** Null if the quantity has no value. */
  async unitOf(quantity: Quantity): Promise<string | null> {
    if (quantity.unit !== undefined) return quantity.unit;
    const rows = await this.tx.$queryRaw<{ unit: string }[]>`
      SELECT DISTINCT unit FROM results WHERE ${this.matching(quantity)}`;
    const units = rows.map(({ unit }) => unit).sort(compareNames);
    if (units.length > 1)
      throw new ServiceError(
        'invalid-input',
        `${quantity.parameter} of ${quantity.device} has values in "${units.join('" and "')}"; give one as its unit`,
      );
    return units[0] ?? null;
  }

  private matching(filter: ValueFilter): Sql {
    const { lots, flagged } = filter;
    return allOf([
      sql`project_id = ${this.projectId}::uuid AND current`,
      ...EQUAL_FIELDS.map((field) => filter[field] !== undefined && sql`${rawSql(field)} = ${filter[field]}`),
      lots && sql`lot = ANY(${lots}::text[])`,
      flagged !== undefined && sql`(flags <> '[]') = ${flagged}`,
    ]);
  }

  private async inBins(bins: readonly string[]): Promise<{ where: Sql; flags: Flag[] }> {
    const dies = sql`lots l JOIN wafers w ON w.lot_id = l.id JOIN dies d ON d.wafer_id = w.id
      WHERE l.project_id = ${this.projectId}::uuid`;
    const keyOfBin = sql`concat(d.passing, ' ', d.bin)`;
    const found = await this.tx.$queryRaw<{ key: string; bin: string; passing: boolean | null }[]>`
      SELECT DISTINCT ${keyOfBin} AS key, bin, passing FROM ${dies} AND bin IS NOT NULL`;
    const kept = found.filter((one) => isInBins(one, bins)).map(({ key }) => key);
    const [unbinned] = await this.tx.$queryRaw<{ dies: number; wafers: number }[]>`
      SELECT count(*)::int AS dies, count(DISTINCT w.id)::int AS wafers FROM ${dies} AND bin IS NULL
      AND EXISTS (SELECT FROM setups s JOIN files f ON f.setup_id = s.id WHERE s.die_id = d.id AND f.superseded_at IS NULL OFFSET 0)`;
    return {
      where: among(
        'lot, wafer, x, y',
        sql`SELECT l.name, w.name, d.x, d.y FROM ${dies} AND ${keyOfBin} = ANY(${kept}::text[])`,
      ),
      flags: unbinnedFlags(unbinned.dies, unbinned.wafers),
    };
  }

  /** Only the values on the dies and wafers that exclusions name are read. */
  private async excluded(where: Sql): Promise<(SetupIdentity & { id: string; exclusion: Exclusion })[]> {
    const { exclusions } = this.settings;
    const folded = ({ lot, wafer }: { lot: string; wafer: string }): string =>
      waferKey({ lot: foldName(lot), wafer: foldWafer(wafer) });
    const spellings = groupBy(this.wafers, folded);
    const places = exclusions.flatMap(({ x, y, ...named }) =>
      (spellings.get(folded(named)) ?? []).map(({ lot, wafer }) => ({ lot, wafer, x, y })),
    );
    if (places.length === 0) return [];
    const rows = await this.tx.$queryRaw<(SetupIdentity & { id: string; parameter: string })[]>`
      SELECT id::text, lot, wafer, x, y, device, setup, parameter FROM results
      WHERE ${where} AND lot = ANY(${places.map(({ lot }) => lot)}::text[]) AND wafer = ANY(${places.map(({ wafer }) => wafer)}::text[])
        AND ${atPlaces(places)}`;
    const exclusionOf = exclusionFinder(exclusions, this.devices);
    const byWafer = waferOrder(this.settings.lot_order);
    return rows
      .sort((a, b) => byWafer(a, b) || a.x - b.x || a.y - b.y)
      .flatMap((row) => {
        const exclusion = exclusionOf(row);
        return exclusion ? { ...row, exclusion } : [];
      });
  }
}
