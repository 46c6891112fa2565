import { expectObjects, grantTenant, grantToken, type Role } from '@waferline/platform';
import { limitsOf, type TokenFlags } from '../access/token-flags';
import { tenantNamed, withDeployment } from '../deployment';

export function createTenantCommand(
  name: string,
  options: { dataDir: string; user?: string },
): Promise<number> {
  return withDeployment(options, async ({ database }) => {
    const { email, password, token } = await grantTenant(database, name, options.user);
    console.log(`Created tenant ${name}.\nSign in as: ${email}\nPassword: ${password}\nAPI token:\n${token}`);
    return 0;
  });
}

export function createTokenCommand(
  name: string,
  { dataDir, user, role, ...flags }: TokenFlags & { dataDir: string; user: string; role: Role; name: string },
): Promise<number> {
  return withDeployment({ dataDir }, async (deployment) => {
    await tenantNamed(deployment, name);
    const { email, password, token } = await grantToken(deployment.database, name, user, role, {
      name: flags.name,
      ...limitsOf(flags),
    });
    console.log(
      [
        `${email} has the role ${role}.`,
        ...(password ? [`Password: ${password}`] : []),
        'API token:',
        token,
      ].join('\n'),
    );
    return 0;
  });
}

export function migrateCommand(options: { dataDir: string }): Promise<number> {
  return withDeployment(options, async ({ database, store, place }) => {
    await expectObjects(database, store);
    await store.check();
    console.log(`The schema in ${place} is up to date, and the object store answers.`);
    return 0;
  });
}
