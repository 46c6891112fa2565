import { PrismaPg } from '@prisma/adapter-pg';
import { connectionTo } from './connection';
import { PrismaClient, type Prisma, type Tenant, type User } from './generated/client';
import { Readers } from './readers';

export type Transaction = Prisma.TransactionClient;

/** A whole wafer is analysed within one transaction. */
const TRANSACTION_LIMITS = { maxWait: 60_000, timeout: 3_600_000 };

/** The only way to the tables: each query runs in a transaction that has told PostgreSQL whose it is. */
export class Database {
  readonly readers: Readers;
  private readonly client: PrismaClient;

  constructor(url: string) {
    this.readers = new Readers(url);
    // Prisma asks for a row's relations all at once, which pg allows only in a pipeline.
    this.client = new PrismaClient({
      adapter: new PrismaPg({ ...connectionTo(url), max: 10, pipeline: true }),
    });
  }

  /** Row-level security also hides the projects with the ids `hidden`, and every row that names one. */
  forTenant<T>(tenantId: string, work: (tx: Transaction) => Promise<T>, hidden: string[] = []): Promise<T> {
    return this.withSetting('waferline.tenant', tenantId, work, hidden);
  }

  /** For reading only. All of its queries see the database as the first did. */
  snapshot<T>(tenantId: string, work: (tx: Transaction) => Promise<T>, hidden: string[] = []): Promise<T> {
    return this.withSetting('waferline.tenant', tenantId, work, hidden, 'RepeatableRead');
  }

  tenants(): Promise<Tenant[]> {
    return this.withSetting('waferline.directory', 'on', (tx) => tx.tenant.findMany());
  }

  /** Those that have a pending task. */
  tenantsWithWork(): Promise<{ id: string }[]> {
    return this.withSetting(
      'waferline.directory',
      'on',
      (tx) => tx.$queryRaw`SELECT tenants_with_work() AS id`,
    );
  }

  /** The accounts that this address has, one in each of its tenants. */
  accountsOf(email: string): Promise<User[]> {
    return this.withSetting('waferline.sign_in', email, (tx) => tx.user.findMany());
  }

  /** For signing in. It sees the attempts at passwords, the identity providers, and no other row. */
  beforeTenant<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.withSetting('waferline.providers', 'on', work);
  }

  async close(): Promise<void> {
    await this.readers.close();
    await this.client.$disconnect();
  }

  private withSetting<T>(
    name: string,
    value: string,
    work: (tx: Transaction) => Promise<T>,
    hidden: string[] = [],
    isolationLevel?: Prisma.TransactionIsolationLevel,
  ): Promise<T> {
    return this.client.$transaction(
      async (tx) => {
        await tx.$executeRaw`SELECT set_config(${name}, ${value}, true), set_config('waferline.hidden', ${`{${hidden.join()}}`}, true)`;
        return work(tx);
      },
      { ...TRANSACTION_LIMITS, isolationLevel },
    );
  }
}

/** Waits for every other transaction that has named this subject. */
export async function lock(tx: Transaction, subject: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${subject}, 0))`;
}

/** Prisma's JSON types admit no interfaces, so stored documents are cast at these two doors alone. */
export const toJson = (value: object): Prisma.InputJsonValue => value as Prisma.InputJsonValue;
export const fromJson = <T>(value: Prisma.JsonValue): T => value as T;
