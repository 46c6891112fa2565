import { compareSetups, type SetupIdentity } from '@waferline/analysis';
import { READER_VERSION } from '@waferline/formats';
import type { Transaction } from '@waferline/platform';

export interface SetupFilter extends Partial<SetupIdentity> {
  withNetwork: boolean;
  first: number;
}

/** A project's setups that have files in use, in order. A file's reading is found as `readingKey` names it. */
export async function measuredSetups(
  tx: Transaction,
  projectId: string,
  filter: SetupFilter,
): Promise<SetupIdentity[]> {
  const { lot = null, wafer = null, x = null, y = null, device = null, setup = null } = filter;
  const rows = await tx.$queryRaw<SetupIdentity[]>`
    SELECT l.name AS lot, w.name AS wafer, d.x, d.y, s.device, s.name AS setup
    FROM lots l JOIN wafers w ON w.lot_id = l.id JOIN dies d ON d.wafer_id = w.id JOIN setups s ON s.die_id = d.id,
      LATERAL (
        SELECT FROM files f WHERE f.setup_id = s.id AND f.superseded_at IS NULL AND (NOT ${filter.withNetwork}::boolean OR (
          SELECT r.summary->>'hasNetwork' = 'true' FROM readings r
          WHERE r.key = ${`${READER_VERSION}:`}::text || f.sha256 || lower(coalesce(substring(f.path from '[^/]([.][^./]*)$'), ''))
        )) LIMIT 1
      ) used
    WHERE l.project_id = ${projectId}::uuid
      AND (${lot}::text IS NULL OR l.name = ${lot}) AND (${wafer}::text IS NULL OR w.name = ${wafer})
      AND (${x}::int IS NULL OR d.x = ${x}) AND (${y}::int IS NULL OR d.y = ${y})
      AND (${device}::text IS NULL OR s.device = ${device}) AND (${setup}::text IS NULL OR s.name = ${setup})
    ORDER BY l.name, w.name, d.x, d.y, s.device, s.name LIMIT ${filter.first}`;
  return rows.sort(compareSetups);
}
