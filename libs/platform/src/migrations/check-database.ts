import { Client } from 'pg';
import { connectionTo } from '../database/connection';
import { SetupError } from '../setup-error';
import { bundledMigrationsDir, readMigrations, type Migration } from './migration-files';

const ROLES_HELP = 'docs/operations.md says how to create the two roles';

export async function connect(url: string): Promise<Client> {
  // A lost connection also fails the query in hand, which reports it.
  const client = new Client({ ...connectionTo(url), connectionTimeoutMillis: 30_000 }).on(
    'error',
    () => undefined,
  );
  await client.connect().catch((cause: NodeJS.ErrnoException) => {
    throw new SetupError(`Cannot connect to the database: ${cause.message || cause.code}`, { cause });
  });
  return client;
}

/** Refuses a role that row-level security does not bind, or that could become one. */
export async function refusePrivileged(client: Client, setting: string): Promise<void> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT session_user AS name FROM pg_roles WHERE (rolsuper OR rolbypassrls) AND pg_has_role(session_user, oid, 'MEMBER')`,
  );
  if (rows.length > 0)
    throw new SetupError(
      `${setting} names the role ${rows[0].name}, which can bypass row-level security, so tenants would see each other's data; ${ROLES_HELP}`,
    );
}

/** In another encoding, users' names for lots and files would be refused or garbled. */
export async function requireUnicode(client: Client): Promise<void> {
  const [{ server_encoding: encoding }] = (await client.query<Record<string, string>>('SHOW server_encoding'))
    .rows;
  if (encoding !== 'UTF8') throw new SetupError(`The database's encoding is ${encoding}; create it as UTF8`);
}

/** That a service may run on this database: its role is confined, and the schema is this version's. */
export async function checkDatabase(url: string): Promise<void> {
  const client = await connect(url);
  try {
    await refusePrivileged(client, 'DATABASE_URL');
    await requireUnicode(client);
    const { rows } = await client.query<{ owns: boolean }>(
      `SELECT pg_has_role(session_user, relowner, 'MEMBER') AS owns FROM pg_class WHERE oid = to_regclass('public.tenants')`,
    );
    if (rows[0]?.owns)
      throw new SetupError(
        `DATABASE_URL names the tables' owner, who can turn their protection off; ${ROLES_HELP}`,
      );
    const isBehind = await pendingOf(client, readMigrations(bundledMigrationsDir())).then(
      (pending) => pending.length > 0,
      (error: { code?: string }) => {
        // The ledger is not there, or is not yet readable.
        if (error.code === '42P01' || error.code === '42501') return true;
        throw error;
      },
    );
    if (isBehind) throw new SetupError('The database lacks migrations; run `waferline admin migrate`');
  } finally {
    await client.end();
  }
}

/** The whole ledger is checked before anything is applied. */
export async function pendingOf(client: Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows: applied } = await client.query<Omit<Migration, 'sql'>>(
    'SELECT name, sha256 FROM migrations.applied ORDER BY name',
  );
  for (const { name, sha256 } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) throw new SetupError(`The database has migration ${name}, from a later version of Waferline`);
    if (known.sha256 !== sha256)
      throw new SetupError(`Migration ${name} has changed since it was applied; put the change in a new one`);
  }
  return migrations.filter(({ name }) => !applied.some((row) => row.name === name));
}
