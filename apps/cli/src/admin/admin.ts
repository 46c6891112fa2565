import {
  accountEvents,
  audit,
  createTenant,
  createUser,
  found,
  issueCredential,
  lock,
  normaliseEmail,
  OPERATOR,
  type Role,
} from '@waferline/platform';
import { withDataFolder } from '../data-folder';

const TOKEN_NAME = 'command line';

export function createTenantCommand(
  name: string,
  options: { dataDir: string; user?: string },
): Promise<number> {
  return withDataFolder(options.dataDir, false, async (database) => {
    const { user, password } = await createTenant(database, name, options.user);
    const { secret } = await database.forTenant(user.tenantId, async (tx) => {
      const issued = await issueCredential(tx, user, 'token', TOKEN_NAME);
      await audit(tx, accountEvents.tokenCreated(OPERATOR, user.email, issued.credential));
      return issued;
    });
    console.log(
      `Created tenant ${name}.\nSign in as: ${user.email}\nPassword: ${password}\nAPI token:\n${secret}`,
    );
    return 0;
  });
}

export function createTokenCommand(
  name: string,
  options: { dataDir: string; user: string; role: Role },
): Promise<number> {
  return withDataFolder(options.dataDir, false, async (database) => {
    const tenant = found(
      (await database.tenants()).find((candidate) => candidate.name === name),
      `tenant ${name} in ${options.dataDir}`,
    );
    const { role } = options;
    const lines = await database.forTenant(tenant.id, async (tx) => {
      await lock(tx, `roles ${tenant.id}`);
      const existing = await tx.user.findFirst({ where: { email: normaliseEmail(options.user) } });
      const { user, password } = existing
        ? { user: existing, password: undefined }
        : await createUser(tx, options.user, role);
      await tx.user.updateMany({ where: { id: user.id }, data: { role } });
      const { credential, secret } = await issueCredential(tx, user, 'token', TOKEN_NAME);
      if (!existing) await audit(tx, accountEvents.userCreated(OPERATOR, user));
      if (user.role !== role) await audit(tx, accountEvents.roleChanged(OPERATOR, user, role));
      await audit(tx, accountEvents.tokenCreated(OPERATOR, user.email, credential));
      return [
        `${user.email} has the role ${role}.`,
        ...(password ? [`Password: ${password}`] : []),
        'API token:',
        secret,
      ];
    });
    console.log(lines.join('\n'));
    return 0;
  });
}
