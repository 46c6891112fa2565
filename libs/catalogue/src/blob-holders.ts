import {
  arrayOf,
  hiddenFrom,
  selectMany,
  ServiceError,
  sql,
  type Actor,
  type ManifestEntry,
  type Transaction,
} from '@waferline/platform';
import { blobsOf } from './readings';

/*
 * A tenant stores equal bytes once, but a hash is no licence to read them. A caller from whom projects are hidden
 * reaches only the files of the other projects, and those that they have just sent.
 */

type Hashed = Pick<ManifestEntry, 'sha256'>;

const listOf = (files: readonly Hashed[]): string => arrayOf(new Set(files.map(({ sha256 }) => sha256)));
/** Never so for a token that is limited to projects, since another may be made while it uploads. */
const seesAll = (actor: Actor): boolean =>
  actor.limits.projectIds.length === 0 && hiddenFrom(actor).length === 0;

/** `holder` is the id of a project or a credential. */
export async function holdBlobs(tx: Transaction, holder: string, files: readonly Hashed[]): Promise<void> {
  if (files.length === 0) return;
  // In one order, so that two writers of the same files cannot deadlock.
  await tx.$executeRaw`
    INSERT INTO blob_holders (sha256, holder)
    SELECT sha256, ${holder}::uuid FROM unnest(${listOf(files)}::text::text[]) sha256 ORDER BY sha256 COLLATE "C"
    ON CONFLICT DO NOTHING`;
}

/** Lets a sender name what they have sent. */
export async function noteSent(tx: Transaction, actor: Actor, files: readonly Hashed[]): Promise<void> {
  if (!seesAll(actor)) await holdBlobs(tx, actor.credentialId, files);
}

/** Once a project holds the files, their sender reaches them only for as long as they see that project. */
export async function forgetSent(tx: Transaction, actor: Actor, files: readonly Hashed[]): Promise<void> {
  if (seesAll(actor)) return;
  await tx.$executeRaw`
    DELETE FROM blob_holders WHERE ctid = ANY(ARRAY(
      SELECT place FROM unnest(${listOf(files)}::text::text[]) wanted, LATERAL (
        SELECT ctid AS place FROM blob_holders WHERE sha256 = wanted AND holder = ${actor.credentialId}::uuid OFFSET 0) own))`;
}

/** Those of these hashes that the actor would find stored. The transaction must be the actor's. */
export async function reachableBlobs(
  tx: Transaction,
  actor: Actor,
  hashes: Iterable<string>,
): Promise<Set<string>> {
  if (seesAll(actor)) return new Set((await blobsOf(tx, hashes)).keys());
  const rows = await selectMany<Hashed>(
    tx,
    sql`SELECT wanted AS sha256 FROM unnest(${arrayOf(new Set(hashes))}::text::text[]) wanted,
        LATERAL (SELECT holder FROM blob_holders WHERE sha256 = wanted OFFSET 0) holders
        WHERE holder = ANY(ARRAY(SELECT id FROM projects) || ${actor.credentialId}::uuid)`,
  );
  return new Set(rows.map(({ sha256 }) => sha256));
}

/** The first of these files that is hidden from the actor. Whoever reads the others still finds out if they are stored. */
export async function hiddenBlob<File extends Hashed>(
  tx: Transaction,
  actor: Actor,
  files: readonly File[],
): Promise<File | undefined> {
  if (seesAll(actor)) return undefined;
  const reachable = await reachableBlobs(
    tx,
    actor,
    files.map(({ sha256 }) => sha256),
  );
  return files.find(({ sha256 }) => !reachable.has(sha256));
}

/** Refuses a hidden file in the words for one that was never sent. */
export async function checkMayName(
  tx: Transaction,
  actor: Actor,
  files: readonly ManifestEntry[],
): Promise<void> {
  const hidden = await hiddenBlob(tx, actor, files);
  if (hidden) throw new ServiceError('invalid-input', `${hidden.path}: its content has not been sent`);
}
