import { compareDeviceParameters, compareNames, waferOrder } from '@waferline/analysis';
import { rawSql, ServiceError, sql, type Sql } from '@waferline/platform';
import type { Dimension } from './question';
import type { Scope } from './scope';

/** A lot or wafer is null unless grouped by. A device or setup is null where the group pools several. */
export interface Group {
  lot: string | null;
  wafer: string | null;
  device: string | null;
  setup: string | null;
  parameter: string;
  unit: string;
}

/** Parameters and units are always kept apart, and so are two lots' wafers of one name. */
export function grouping(by: readonly Dimension[]): { keys: Sql; names: Sql } {
  const keys = new Set(['parameter', 'unit', ...by, ...(by.includes('wafer') ? ['lot'] : [])]);
  const place = (name: string): string => (keys.has(name) ? name : `NULL::text AS ${name}`);
  const sole = (name: string): string =>
    keys.has(name) ? name : `CASE WHEN min(${name}) = max(${name}) THEN min(${name}) END AS ${name}`;
  return {
    keys: rawSql([...keys].join()),
    names: rawSql([place('lot'), place('wafer'), sole('device'), sole('setup'), 'parameter, unit'].join()),
  };
}

const MOST_GROUPS = 20_000;
export const GROUP_LIMIT = sql`LIMIT ${MOST_GROUPS + 1}`;

/** By what was measured, and then in the order of the lots' trend. */
export function inOrder<Row extends Group>({ settings }: Scope, rows: Row[]): Row[] {
  if (rows.length > MOST_GROUPS)
    throw new ServiceError(
      'invalid-input',
      `That makes over ${MOST_GROUPS} groups; filter the results, or group by less`,
    );
  const byPlace = waferOrder(settings.lot_order);
  const named = rows.map((row) => {
    const { lot, wafer, device, setup, parameter } = row;
    return { row, lot: lot ?? '', wafer: wafer ?? '', device: device ?? '', setup: setup ?? '', parameter };
  });
  return named
    .sort((a, b) => compareDeviceParameters(a, b) || compareNames(a.row.unit, b.row.unit) || byPlace(a, b))
    .map(({ row }) => row);
}
