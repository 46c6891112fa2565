import { audit, OPERATOR } from '../audit/audit';
import { lock, type Database } from '../database/database';
import { found, ServiceError } from '../service-error';
import { accountEvents } from './events';
import { UNLIMITED, type Role } from './rights';
import { changeRole } from './roles';
import { limitsWithin, tokenRequest } from './token-limits';
import { issueToken } from './tokens';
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
    const { secret, events } = await issueToken(tx, OPERATOR, user, TOKEN_NAME);
    for (const event of events) await audit(tx, event);
    return { email: user.email, password, token: secret };
  });
}

/** Creates the user or sets their role. `wanted` has any members of a `tokenRequest`. */
export async function grantToken(
  database: Database,
  tenantName: string,
  email: string,
  role: Role,
  wanted: object = {},
): Promise<Grant> {
  const { data: request, error } = tokenRequest.safeParse({ name: TOKEN_NAME, ...wanted });
  if (error)
    throw new ServiceError('invalid-input', `${String(error.issues[0].path[0])}: ${error.issues[0].message}`);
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
    const changes = await changeRole(tx, OPERATOR, user, role);
    const limits = await limitsWithin(tx, { role, limits: UNLIMITED }, request);
    const { secret, events } = await issueToken(tx, OPERATOR, user, request.name, limits);
    if (!existing) await audit(tx, accountEvents.userCreated(OPERATOR, user));
    for (const event of [...changes, ...events]) await audit(tx, event);
    return { email: user.email, password, token: secret };
  });
}
