import { randomBytes } from 'node:crypto';
import type { Database, Transaction } from '../database/database';
import type { Credential, User } from '../database/generated/client';
import { sql } from '../database/sql';
import { sha256Of } from '../objects/stored-files';

/** Each may do all that those before it may. */
export const ROLES = ['viewer', 'engineer', 'approver', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export type CredentialKind = 'token' | 'session';

/** Who is asking. */
export interface Actor {
  tenantId: string;
  userId: string;
  credentialId: string;
  email: string;
  role: Role;
}

export const SESSION_SECONDS = 7 * 24 * 3600;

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
): Promise<{ credential: Credential; secret: string }> {
  const secret = newSecret(user.tenantId);
  const expiresAt = kind === 'session' ? new Date(Date.now() + 1000 * SESSION_SECONDS) : null;
  const credential = await tx.credential.create({
    data: { userId: user.id, kind, name, secretHash: sha256Of(secret), expiresAt },
  });
  return { credential, secret };
}

export async function authenticate(
  database: Database,
  kind: CredentialKind,
  secret: string,
): Promise<Actor | undefined> {
  const tenantId = tenantOfSecret(secret);
  if (!tenantId) return undefined;
  const [actor] = await database.readers.one<Actor>(
    tenantId,
    sql`SELECT c.tenant_id AS "tenantId", u.id AS "userId", c.id AS "credentialId", u.email, u.role
        FROM credentials c JOIN users u ON u.id = c.user_id
        WHERE c.kind = ${kind} AND c.secret_hash = ${sha256Of(secret)} AND c.revoked_at IS NULL
          AND (c.expires_at IS NULL OR c.expires_at >= now())`,
  );
  return actor;
}
