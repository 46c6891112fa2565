import { Injectable } from '@nestjs/common';
import type { Actor } from '@waferline/platform';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { hiddenViews } from '../views/views.service';
import { SEARCH_KINDS, type SearchHit, type SearchKind } from './search.types';

export const searchRequest = z.object({
  text: text.max(200).describe('Words that must all occur, in any case. No character is a wildcard.'),
  first: z.coerce.number().int().min(1).max(200).default(20),
});

/** `place` is what the path needs beside the name: a view's path, or a wafer's lot. */
type Row = Omit<SearchHit, 'path'> & { place: string; hasResults: boolean };

const page = ({ project }: Row, path: string, choices?: Record<string, string>): string =>
  `/projects/${project}/${path}${choices ? `?${new URLSearchParams(choices)}` : ''}`;

const PATHS: Record<SearchKind, (row: Row) => string> = {
  project: (row) => page(row, 'wafers'),
  view: (row) => row.place,
  lot: (row) => page(row, 'wafers', { lot: row.name }),
  wafer: (row) => page(row, 'wafers', { lot: row.place, wafer: row.name.slice(row.place.length + 1) }),
  device: (row) => (row.hasResults ? page(row, 'wafers', { device: row.name }) : page(row, 'devices')),
  library: (row) => page(row, 'models', { view: 'verification', library: row.name }),
  release: (row) => page(row, `releases/${encodeURIComponent(row.name)}`),
};

@Injectable()
export class SearchService extends TenantService {
  /**
   * Each word must be in a thing's name, kind, detail or project, and one in its name. strpos knows no wildcards,
   * and pg_c_utf8 folds the case of all Unicode whatever the cluster's locale. The kinds take turns for the places,
   * so that a lot's many wafers do not crowd out a release.
   */
  async search(actor: Actor, input: object): Promise<SearchHit[]> {
    const { text: typed, first } = parseFilter(searchRequest, input);
    const words = typed.split(/\s+/).filter(Boolean);
    if (words.length === 0) return [];
    const rows = await this.as(
      actor,
      async (tx) => tx.$queryRaw<Row[]>`
      WITH things (kind, project_id, name, detail, place, wafer_ids) AS (
        SELECT 'project', id, name, NULL, '', NULL::uuid[] FROM projects
        UNION ALL SELECT 'view', NULL, v.name, u.email, v.path, NULL
          FROM saved_views v JOIN users u ON u.id = v.user_id
          WHERE (v.shared OR v.user_id = ${actor.userId}::uuid) AND v.id <> ALL(${await hiddenViews(tx, actor)}::uuid[])
        UNION ALL SELECT 'lot', l.project_id, l.name, NULL, '', array_agg(w.id)
          FROM lots l JOIN wafers w ON w.lot_id = l.id GROUP BY l.project_id, l.name
        UNION ALL SELECT 'wafer', l.project_id, l.name || '/' || w.name, NULL, l.name, ARRAY[w.id]
          FROM lots l JOIN wafers w ON w.lot_id = l.id
        UNION ALL SELECT 'device', id, device ->> 'name', device ->> 'kind', '', NULL
          FROM projects, jsonb_array_elements(devices) device
        UNION ALL SELECT 'library', project_id, name, NULL, '', NULL FROM libraries
        UNION ALL SELECT 'release', project_id, name, state, '', NULL FROM releases
      ), words AS (
        SELECT lower(word COLLATE pg_c_utf8) AS word FROM unnest(${words}::text[]) word
      ), matches AS MATERIALIZED (
        SELECT t.*, p.slug, p.name AS project_name, array_position(${[...SEARCH_KINDS]}::text[], t.kind) AS precedence,
               CASE WHEN folded.name = phrase THEN 0 WHEN folded.name IN (SELECT word FROM words) THEN 1
                    WHEN starts_with(folded.name, phrase) THEN 2 ELSE 3 END AS distance
        FROM things t LEFT JOIN projects p ON p.id = t.project_id,
        lower(${words.join(' ')}::text COLLATE pg_c_utf8) phrase,
        LATERAL (SELECT lower(t.name COLLATE pg_c_utf8) AS name,
                        lower(concat_ws(' ', t.name, t.kind, t.detail, p.slug, p.name) COLLATE pg_c_utf8) AS whole) folded
        WHERE NOT EXISTS (SELECT FROM words WHERE strpos(folded.whole, word) = 0)
          AND (t.kind = 'project' OR EXISTS (SELECT FROM words WHERE strpos(folded.name, word) > 0))
      ), chosen AS (
        SELECT *, row_number() OVER (PARTITION BY kind ORDER BY distance, length(name), name, slug) AS turn
        FROM matches m
        -- Withdrawn uploads leave their wafers behind, without files.
        WHERE m.wafer_ids IS NULL OR (
          SELECT true FROM dies d JOIN setups s ON s.die_id = d.id JOIN files f ON f.setup_id = s.id
          WHERE d.wafer_id = ANY(m.wafer_ids) AND f.superseded_at IS NULL LIMIT 1)
        ORDER BY turn, distance, precedence LIMIT ${first}
      )
      SELECT kind, name, slug AS project, project_name AS "projectName", detail, place,
             kind = 'device' AND (SELECT true FROM results r
               WHERE r.project_id = c.project_id AND r.device = c.name AND r.current LIMIT 1) IS TRUE AS "hasResults"
      FROM chosen c ORDER BY distance, precedence, turn`,
    );
    return rows.map((row) => {
      const { kind, name, project, projectName, detail } = row;
      return { kind, name, project, projectName, detail, path: PATHS[kind](row) };
    });
  }
}
