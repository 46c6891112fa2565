import { resolve } from 'node:path';
import {
  checkDatabase,
  Database,
  databaseSettings,
  found,
  migrateInTurn,
  openEmbeddedDatabase,
  openStore,
  Outage,
  readSettings,
  SetupError,
  storeSettings,
  type ObjectStore,
} from '@waferline/platform';

export interface Deployment {
  /** As the application's role. */
  database: Database;
  store: ObjectStore;
  /** Undefined for an external database without DATABASE_OWNER_URL. */
  ownerUrl: string | undefined;
  /** Where the database is, for messages. */
  place: string;
  /** The environment of a service. It lacks the owner's password. */
  serviceEnv: NodeJS.ProcessEnv;
}

interface Server {
  applicationUrl: string;
  ownerUrl?: string;
  place: string;
  close(): Promise<void>;
}

/** Runs `work` with the database up, and migrated unless told not to. The data folder stands in for what the environment does not name. */
export async function withDeployment<T>(
  {
    dataDir,
    exclusive = false,
    migrates = true,
  }: { dataDir: string; exclusive?: boolean; migrates?: boolean },
  work: (deployment: Deployment) => Promise<T>,
): Promise<T> {
  const env: NodeJS.ProcessEnv = { ...process.env };
  env.WAFERLINE_OBJECTS_DIR ||= resolve(dataDir, 'objects');
  const store = openStore(readSettings(storeSettings, env));
  const server = await openServer(dataDir, exclusive);
  const { applicationUrl, ownerUrl, place } = server;
  const database = new Database(applicationUrl);
  try {
    if (migrates && ownerUrl) await migrateInTurn({ url: ownerUrl, onWait: console.error });
    if (migrates) await checkDatabase(applicationUrl);
    const hidden = { DATABASE_OWNER_URL: undefined, DATABASE_OWNER_URL_FILE: undefined };
    const serviceEnv = { ...env, ...hidden, DATABASE_URL: applicationUrl };
    return await work({ database, store, ownerUrl, place, serviceEnv });
  } catch (error) {
    throw error instanceof Outage ? new SetupError(describeOutage(error)) : error;
  } finally {
    await database.close();
    await server.close();
  }
}

/** The usual cause of a missing tenant is the wrong folder, so the error names it. */
export async function tenantNamed(
  { database, place }: Deployment,
  name: string,
): Promise<{ id: string; name: string }> {
  const tenants = await database.tenants();
  return found(
    tenants.find((tenant) => tenant.name === name),
    `tenant ${name} in ${place}`,
  );
}

/** Users are not told an outage's cause, but the operator needs it. */
export function describeOutage(outage: Outage): string {
  const { message, code } = (outage.cause ?? {}) as NodeJS.ErrnoException;
  return message || code ? `${outage.message} (${message || code})` : outage.message;
}

async function openServer(dataDir: string, exclusive: boolean): Promise<Server> {
  const { DATABASE_URL: applicationUrl, DATABASE_OWNER_URL: ownerUrl } = readSettings(
    databaseSettings,
    process.env,
  );
  if (!applicationUrl) {
    if (ownerUrl) throw new SetupError('DATABASE_OWNER_URL needs DATABASE_URL too');
    return { ...(await openEmbeddedDatabase(dataDir, { exclusive })), place: dataDir };
  }
  const { host, pathname } = new URL(applicationUrl);
  return { applicationUrl, ownerUrl, place: `the database ${host}${pathname}`, close: async () => undefined };
}
