import {
  audit,
  createTenant,
  issueToken,
  OPERATOR,
  type Database,
  type Transaction,
} from '@waferline/platform';
import { ApiClient } from '../client/api-client';

const TENANT = 'demo';
export const MODELLER = 'modeller@demo.example';

/** The demo's tenant, which is filled through the API as any client would. */
export class DemoTenant {
  private constructor(
    private readonly database: Database,
    private readonly address: string,
    private readonly id: string,
  ) {}

  /** Creates it on the first run, and then prints its password. */
  static async open(database: Database, address: string): Promise<DemoTenant> {
    const known = (await database.tenants()).find(({ name }) => name === TENANT);
    if (known) return new DemoTenant(database, address, known.id);
    const { user, password } = await createTenant(database, TENANT);
    console.log(`Sign in as: ${user.email}\nPassword: ${password}\nThe password is shown this once.`);
    return new DemoTenant(database, address, user.tenantId);
  }

  /** Takes a step unless `count` finds what it makes, as one of the demo's users and with a token that is revoked afterwards. */
  async unless(
    count: (tx: Transaction) => Promise<number>,
    step: (client: ApiClient) => Promise<unknown>,
    as: { role: string } | { email: string } = { role: 'admin' },
  ): Promise<void> {
    const issued = await this.database.forTenant(this.id, async (tx) => {
      if ((await count(tx)) > 0) return undefined;
      const user = await tx.user.findFirstOrThrow({ where: as, orderBy: { createdAt: 'asc' } });
      const token = await issueToken(tx, OPERATOR, user, 'demo loader');
      for (const event of token.events) await audit(tx, event);
      return token;
    });
    if (!issued) return;
    const client = new ApiClient(this.address, issued.secret);
    await step(client);
    await client.request('DELETE', `/tokens/${issued.credential.id}`);
  }
}
