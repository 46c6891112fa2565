import { groupBy, warning, type Campaign, type Problem } from '@waferline/analysis';
import { readingKey, summariesOf, type StoredSummary, type UploadSource } from '@waferline/catalogue';
import {
  arrayOf,
  hasKey,
  insertMany,
  newId,
  selectMany,
  sql,
  type Prisma,
  type Transaction,
} from '@waferline/platform';
import { setupIds } from './places';
import { isSame, judge, type Version } from './supersede';

type Arriving = Campaign['files'][number];

interface StoredVersion extends Omit<Version, 'summary' | 'run'> {
  setupId: string;
  sha256: string;
  run: number | null;
  isSuperseded: boolean;
}

const measurementIn = (summary: StoredSummary | undefined): Version['summary'] =>
  summary?.content === 'measurement' ? summary : undefined;

/** Adds one wafer's files to its dies and setups, and gives the paths that were new. */
export async function catalogueWafer(
  tx: Transaction,
  { waferId, uploadId, source }: { waferId: string; uploadId: string; source: UploadSource },
  files: readonly Arriving[],
  supersededOnArrival: Campaign['superseded'],
): Promise<{ added: string[]; isChanged: boolean; problems: Problem[] }> {
  const rows = await selectMany<StoredVersion>(
    tx,
    sql`SELECT f.id, setup_id AS "setupId", path, sha256, conditions, run, coalesce(digest, sha256) AS content,
               superseded_at IS NOT NULL AS "isSuperseded",
               upload_id IN (SELECT later.id FROM uploads own JOIN uploads later USING (project_id)
                             WHERE own.id = ${uploadId}::uuid AND later.number > own.number) AS "isSentLater"
        FROM dies d, LATERAL (SELECT id FROM setups WHERE die_id = d.id OFFSET 0) s,
        LATERAL (SELECT * FROM files WHERE setup_id = s.id OFFSET 0) f
        WHERE wafer_id = ${waferId}::uuid AND (SELECT state FROM uploads WHERE id = f.upload_id) = 'accepted'
        ORDER BY f.created_at`,
  );
  const setupIdOf = await setupIds(tx, waferId, files);
  const summaries = await summariesOf(
    tx,
    rows.filter((row) => !source.summaries.has(readingKey(row))),
  );
  const stored = groupBy(
    rows.map((row) => {
      const key = readingKey(row);
      return Object.assign(row, { summary: measurementIn(source.summaries.get(key) ?? summaries.get(key)) });
    }),
    ({ setupId }) => setupId,
  );
  const versionOf = async ({ path, conditions, run, digest }: Arriving): Promise<Version> => ({
    id: newId(),
    path,
    conditions,
    run,
    content: digest ?? source.hashOf(path) ?? '',
    summary: measurementIn(await source.summary(path)),
  });

  const added: Prisma.FileCreateManyInput[] = [];
  const add = (file: Arriving, id: string, supersededBy?: string): void => {
    const { path, conditions, part, run, digest } = file;
    added.push({
      id,
      setupId: setupIdOf(file),
      uploadId,
      path,
      sha256: source.hashOf(path) ?? '',
      conditions,
      part: part ?? undefined,
      run,
      digest,
      supersededBy,
      supersededAt: supersededBy && new Date(),
    });
  };
  const successors = new Map<string, string>();
  const heldAgain: string[] = [];
  const problems = new Map<string, Problem>();
  /** The ids of the arriving files that are in use. */
  const inUse = new Map<Arriving, string>();

  for (const [setupId, members] of groupBy(files, setupIdOf)) {
    const history = stored.get(setupId) ?? [];
    const current = history.filter(({ isSuperseded }) => !isSuperseded);
    const versions = await Promise.all(members.map(versionOf));
    const rivals = current.filter((old) => !versions.some((version) => isSame(version, old)));
    for (const [i, file] of members.entries()) {
      const verdict = judge(versions[i], current, rivals, history);
      if (verdict.note) problems.set(file.path, warning(file.path, verdict.note));
      if ('replaces' in verdict) {
        add(file, versions[i].id);
        inUse.set(file, versions[i].id);
        for (const old of verdict.replaces) successors.set(old.id, versions[i].id);
        continue;
      }
      if ('yieldsTo' in verdict) add(file, versions[i].id, verdict.yieldsTo.id);
      else heldAgain.push(verdict.known.id);
      if ('known' in verdict && !verdict.known.isSuperseded) inUse.set(file, verdict.known.id);
      // No run will report a faulty file that is not in use.
      const summary = inUse.has(file) ? undefined : await source.summary(file.path);
      if (summary && 'reason' in summary)
        problems.set(file.path, {
          severity: 'error',
          file: file.path,
          line: summary.line,
          message: `${summary.reason}. The earlier measurement stays in use`,
        });
    }
  }
  for (const { file, by } of supersededOnArrival) {
    const [version, successor] = [await versionOf(file), inUse.get(by)];
    const twin = stored.get(setupIdOf(file))?.find((old) => old.content === version.content);
    if (twin) heldAgain.push(twin.id);
    if (successor && !twin) add(file, version.id, successor);
    else if (successor && twin && !twin.isSuperseded && twin.id !== successor)
      successors.set(twin.id, successor);
  }

  await insertMany(tx, 'files', added);
  if (heldAgain.length > 0)
    await tx.$executeRaw`
      UPDATE files SET also_in = also_in || ${uploadId}::uuid WHERE ${hasKey('files.id', heldAgain)}`;
  if (successors.size > 0)
    await tx.$executeRaw`
      UPDATE files SET superseded_at = now(), superseded_by = s.successor
      FROM unnest(${arrayOf(successors.keys())}::text::uuid[], ${arrayOf(successors.values())}::text::uuid[]) s (id, successor)
      WHERE files.id = s.id`;
  return {
    added: added.map(({ path }) => path),
    isChanged: added.length + successors.size > 0,
    problems: [...problems.values()],
  };
}
