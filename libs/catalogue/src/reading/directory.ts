import { randomUUID } from 'node:crypto';
import {
  compareDeviceParameters,
  compareNames,
  compareWafers,
  groupBy,
  resolveSettings,
  type CampaignDefinition,
  type Device,
  type Settings,
} from '@waferline/analysis';
import { sql, type Query, type Sql } from '@waferline/platform';
import { unpackPositions } from './packed-arrays';
import type { Positions } from './positions';

/** What has one value on a die. */
export type Measure = Record<'device' | 'setup' | 'parameter' | 'unit', string>;

/** A wafer as it is under one stamp. It never changes, so what is kept for this object cannot go out of date. */
export interface StampedWafer {
  id: string;
  stamp: string | null;
  lot: string;
  wafer: string;
  /** Null if no file of it is in use. */
  measured: Positions | null;
  mapId: string | null;
  columns: Column[];
}

/** The current results of one measure across a wafer. */
export interface Column {
  wafer: StampedWafer;
  measure: Measure;
  results: number;
  flagged: number;
  firstId: number;
  lastId: number;
  /** Equal for columns with the same dies. */
  diesKey: string;
}

/** What a project holds under one stamp, without the values. */
export interface Directory {
  /** No other has it. */
  key: string;
  devices: Device[];
  settings: Settings;
  /** By name. */
  wafers: StampedWafer[];
  lots: Map<string, StampedWafer[]>;
  measures: { measure: Measure; columns: Column[] }[];
}

export const stampOf = (subject: Sql): Sql =>
  sql`(SELECT string_agg(stamp::text, '' ORDER BY stamp) FROM stamps WHERE subject = ${subject})`;

const keyOf = ({ device, setup, parameter, unit }: Measure): string =>
  `${device}\n${setup}\n${parameter}\n${unit}`;
const compareMeasures = (a: Measure, b: Measure): number =>
  compareDeviceParameters(a, b) || compareNames(a.unit, b.unit);

type ColumnRow = [string, string, string, string, number, number, number, number, string];
interface WaferRow extends Omit<StampedWafer, 'stamp' | 'measured' | 'columns'> {
  x: Buffer | null;
  y: Buffer | null;
  columns: ColumnRow[] | null;
}

/** OFFSET 0 holds the planner to a look-up for each wafer. Just after an upload its statistics are out of date. */
function waferRows(query: Query, ids: string[]): Promise<WaferRow[]> {
  return query(sql`
    SELECT w.id, w.name AS wafer, (SELECT name FROM lots WHERE id = w.lot_id) AS lot, array_send(c.x) AS x, array_send(c.y) AS y,
           (SELECT max(id) FROM (SELECT id, upload_id FROM wafer_maps WHERE wafer_id = w.id OFFSET 0) m
            WHERE (SELECT state FROM uploads WHERE id = m.upload_id) = 'accepted') AS "mapId",
           (SELECT json_agg(json_build_array(device, setup, parameter, unit, results, flagged, first_id, last_id, dies_key)
                            ORDER BY device, setup, parameter, unit)
            FROM wafer_values WHERE wafer_id = w.id) AS columns
    FROM wafers w LEFT JOIN LATERAL (SELECT x, y FROM wafer_contents WHERE wafer_id = w.id OFFSET 0) c ON true
    WHERE w.id = ANY(${ids}::uuid[])`);
}

/** Reads only the wafers whose stamps differ from those in `earlier`, a directory of the same project. */
export async function readDirectory(
  query: Query,
  projectId: string,
  earlier?: Directory,
): Promise<Directory> {
  const [[{ devices, settings }], listed] = await Promise.all([
    query<CampaignDefinition>(sql`SELECT devices, settings FROM projects WHERE id = ${projectId}::uuid`),
    query<Pick<StampedWafer, 'id' | 'stamp'>>(sql`
      SELECT w.id, ${stampOf(sql`w.id`)} AS stamp FROM lots l JOIN wafers w ON w.lot_id = l.id
      WHERE l.project_id = ${projectId}::uuid`),
  ]);
  const stamps = new Map(listed.map(({ id, stamp }) => [id, stamp]));
  const wafers = earlier?.wafers.filter(({ id, stamp }) => stamps.get(id) === stamp) ?? [];
  for (const { id } of wafers) stamps.delete(id);

  // Thousands of columns share each of these.
  const measures = new Map(earlier?.measures.map(({ measure }) => [keyOf(measure), measure]));
  const diesKeys = new Map<string, string>();
  const shared = <T>(known: Map<string, T>, key: string, one: T): T =>
    known.get(key) ?? (known.set(key, one), one);

  for (const { x, y, columns, ...names } of await waferRows(query, [...stamps.keys()])) {
    const measured = x && y && unpackPositions(x, y);
    const wafer: StampedWafer = { ...names, stamp: stamps.get(names.id) ?? null, measured, columns: [] };
    for (const [device, setup, parameter, unit, results, flagged, firstId, lastId, dies] of columns ?? []) {
      const own = { device, setup, parameter, unit };
      const [measure, diesKey] = [shared(measures, keyOf(own), own), shared(diesKeys, dies, dies)];
      wafer.columns.push({ wafer, measure, results, flagged, firstId, lastId, diesKey });
    }
    wafers.push(wafer);
  }
  wafers.sort(compareWafers);
  const byMeasure = groupBy(
    wafers.flatMap(({ columns }) => columns),
    ({ measure }) => measure,
  );
  return {
    key: randomUUID(),
    devices,
    settings: resolveSettings(settings),
    wafers,
    lots: groupBy(wafers, ({ lot }) => lot),
    measures: [...byMeasure]
      .map(([measure, columns]) => ({ measure, columns }))
      .sort((a, b) => compareMeasures(a.measure, b.measure)),
  };
}

/** Roughly. */
export const bytesOfDirectory = ({ wafers, devices, settings }: Directory): number =>
  wafers.reduce(
    (sum, { columns, measured }) => sum + 800 + 150 * columns.length + 8 * (measured?.x.length ?? 0),
    20_000 + 1000 * devices.length + 200 * settings.exclusions.length,
  );
