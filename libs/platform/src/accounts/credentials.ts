import { randomBytes } from 'node:crypto';
import type { Database, Transaction } from '../database/database';
import type { Credential, User } from '../database/generated/client';
import { sql } from '../database/sql';
import { sha256Of } from '../objects/stored-files';
import { ServiceError } from '../service-error';
import {
  actingRole,
  lesserRole,
  projectRole,
  UNLIMITED,
  type Actor,
  type Role,
  type TokenLimits,
} from './rights';

export type CredentialKind = 'token' | 'session';

/** A secret names its tenant, so that it can be looked up under that tenant's row-level security. */
const SECRET = /^wl1_([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})_[0-9a-f]{64}$/;

export const newSecret = (tenantId: string): string => `wl1_${tenantId}_${randomBytes(32).toString('hex')}`;
export const tenantOfSecret = (secret: string): string | undefined => SECRET.exec(secret)?.[1];

/** Only the secret's hash is stored. */
export async function issueCredential(
  tx: Transaction,
  user: Pick<User, 'id' | 'tenantId'>,
  kind: CredentialKind,
  name: string,
  limits = UNLIMITED,
): Promise<{ credential: Credential; secret: string }> {
  // A deactivation either comes first and is noticed here, or waits and then revokes this credential.
  const active = await tx.$executeRaw`
    SELECT FROM users WHERE id = ${user.id}::uuid AND deactivated_at IS NULL FOR SHARE`;
  if (active === 0) throw new ServiceError('forbidden', 'This account has been deactivated');
  const secret = newSecret(user.tenantId);
  const credential = await tx.credential.create({
    data: { userId: user.id, kind, name, secretHash: sha256Of(secret), ...limits },
  });
  return { credential, secret };
}

interface Holder extends Omit<Actor, 'exceptions' | 'limits'>, TokenLimits {
  /** Those that the credential's list leaves out, and restricted ones unless nothing can be hidden from it. */
  projects: { id: string; slug: string; unlisted: boolean; memberRole: Role | null }[] | null;
  isUseDue: boolean;
}

/** One query gives all that a request is judged by. */
export async function authenticate(
  database: Database,
  kind: CredentialKind,
  secret: string,
): Promise<Actor | undefined> {
  const tenantId = tenantOfSecret(secret);
  if (!tenantId) return undefined;
  const [holder] = await database.readers.one<Holder | undefined>(
    tenantId,
    sql`SELECT c.tenant_id AS "tenantId", u.id AS "userId", c.id AS "credentialId", u.email, u.role,
               c.scope, c.max_role AS "maxRole", c.project_ids AS "projectIds", c.expires_at AS "expiresAt",
               coalesce(c.last_used_at < now() - interval '5 minutes', true) AS "isUseDue",
               (SELECT json_agg(p) FROM (
                  SELECT id, slug, restricted, c.project_ids <> '{}' AND id <> ALL(c.project_ids) AS unlisted,
                         (SELECT role FROM project_members WHERE project_id = projects.id AND user_id = u.id) AS "memberRole"
                  FROM projects) p
                WHERE (restricted OR unlisted) AND (u.role <> 'admin' OR c.project_ids <> '{}')) AS projects
        FROM credentials c JOIN users u ON u.id = c.user_id
        WHERE c.kind = ${kind} AND c.secret_hash = ${sha256Of(secret)} AND c.revoked_at IS NULL
          AND (c.expires_at IS NULL OR c.expires_at >= now()) AND u.deactivated_at IS NULL`,
  );
  if (!holder) return undefined;
  if (kind === 'token' && holder.isUseDue) await noteUse(database, holder);
  return actorOf(holder, kind);
}

function actorOf(holder: Holder, kind: CredentialKind): Actor {
  const { tenantId, userId, credentialId, email, scope, maxRole, projectIds, expiresAt } = holder;
  const role = actingRole(holder.role, holder);
  const rights = (holder.projects ?? []).map(({ id, slug, unlisted, memberRole }) => {
    const own = unlisted ? null : projectRole(holder.role, true, memberRole);
    return { id, slug, role: own && lesserRole(own, role) };
  });
  return {
    ...{ tenantId, userId, credentialId, email, role },
    exceptions: rights.filter((right) => right.role !== role),
    limits: kind === 'token' ? { scope, maxRole, projectIds, expiresAt } : UNLIMITED,
  };
}

/** A request neither waits for another's note nor fails for want of its own, as on a database that is full. */
async function noteUse(database: Database, { tenantId, credentialId }: Holder): Promise<void> {
  await database
    .forTenant(
      tenantId,
      (tx) => tx.$executeRaw`
        UPDATE credentials SET last_used_at = now()
        WHERE id = (SELECT id FROM credentials WHERE id = ${credentialId}::uuid FOR NO KEY UPDATE SKIP LOCKED)`,
    )
    .catch(() => undefined);
}
