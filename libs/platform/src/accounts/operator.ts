import { audit, OPERATOR } from '../audit/audit';
import { lock, type Database } from '../database/database';
import { found } from '../service-error';
import { issueCredential, type Role } from './credentials';
import { accountEvents } from './events';
import { createTenant, createUser, normaliseEmail } from './users';

const TOKEN_NAME = 'command line';

/** What whoever runs the server hands to a user. There is a password only if the account is new. */
export interface Grant {
  email: string;
  password?: string;
  token: string;
}

/** A tenant, with its first administrator. */
export async function grantTenant(database: Database, name: string, email?: string): Promise<Grant> {
  const { user, password } = await createTenant(database, name, email);
  return database.forTenant(user.tenantId, async (tx) => {
    const { credential, secret } = await issueCredential(tx, user, 'token', TOKEN_NAME);
    await audit(tx, accountEvents.tokenCreated(OPERATOR, user.email, credential));
    return { email: user.email, password, token: secret };
  });
}

/** Creates the user or sets their role. */
export async function grantToken(
  database: Database,
  tenantName: string,
  email: string,
  role: Role,
): Promise<Grant> {
  const { id } = found(
    (await database.tenants()).find(({ name }) => name === tenantName),
    `tenant ${tenantName}`,
  );
  return database.forTenant(id, async (tx) => {
    await lock(tx, `roles ${id}`);
    const existing = await tx.user.findFirst({ where: { email: normaliseEmail(email) } });
    const { user, password } = existing
      ? { user: existing, password: undefined }
      : await createUser(tx, email, role);
    await tx.user.updateMany({ where: { id: user.id }, data: { role } });
    const { credential, secret } = await issueCredential(tx, user, 'token', TOKEN_NAME);
    if (!existing) await audit(tx, accountEvents.userCreated(OPERATOR, user));
    if (user.role !== role) await audit(tx, accountEvents.roleChanged(OPERATOR, user, role));
    await audit(tx, accountEvents.tokenCreated(OPERATOR, user.email, credential));
    return { email: user.email, password, token: secret };
  });
}
