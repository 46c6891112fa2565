import { queryAsTenant } from './tenant-sql';

/** Marks the analyses of a project as given up, under the application's role, which leaves its results stale. */
export async function failAnalyses(platform, token, slug) {
  await queryAsTenant(
    platform,
    token,
    `UPDATE tasks SET status = 'failed', attempts = 5, error = 'For the operator', failed_at = now(),
       cause = 'Stored object <b>x</b> is missing'
     WHERE kind = 'analyse' AND upload_id IN
     (SELECT u.id FROM uploads u JOIN projects p ON p.id = u.project_id WHERE slug = $1)`,
    [slug],
  );
}
