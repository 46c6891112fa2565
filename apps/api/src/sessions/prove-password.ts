import { setTimeout } from 'node:timers/promises';
import {
  ANONYMOUS,
  audit,
  ServiceError,
  verifyPassword,
  type Database,
  type UserRow,
} from '@waferline/platform';

/** Longer than the hashing and the audit entries of a refusal, whose time would tell which accounts exist. */
const REFUSAL_MS = 750;

/** The one of these accounts whose password this is, if any. Only tenants whose password it is are ever named. */
export async function provePassword(
  database: Database,
  accounts: (UserRow & { tenant: string })[],
  password: string,
): Promise<UserRow | undefined> {
  const refusalTime = setTimeout(REFUSAL_MS);
  if (accounts.length === 0) await verifyPassword(password, null);
  const verdicts = await Promise.all(
    accounts.map(({ passwordHash }) => verifyPassword(password, passwordHash)),
  );
  const matches = accounts.filter((_, i) => verdicts[i]);
  if (matches.length > 1) {
    throw new ServiceError('choose-tenant', 'Say which tenant to sign in to', {
      tenants: matches.map(({ tenant }) => tenant),
    });
  }
  if (matches.length === 1) return matches[0];
  for (const { tenantId, email } of accounts)
    await database.forTenant(tenantId, (tx) =>
      audit(tx, {
        actor: ANONYMOUS,
        action: 'session.refuse',
        subject: `user ${email}`,
        text: `Tried to sign in as ${email} with a wrong password.`,
      }),
    );
  await refusalTime;
  return undefined;
}
