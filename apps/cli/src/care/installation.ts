import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Installation } from '@waferline/catalogue';
import { databaseSettings, outageOf, readSettings } from '@waferline/platform';
import { CommandError } from '../command-error';
import { describeOutage, withDeployment } from '../deployment';

type Options = Parameters<typeof withDeployment>[0] & {
  /** Whether a data folder may be made. Otherwise a mistyped one would pass for an empty installation. */
  creates?: boolean;
};

/** `outcome` is what the operator should know if the database or the store fails meanwhile. */
export async function withInstallation<T>(
  options: Options,
  outcome: string,
  work: (installation: Installation, place: string) => Promise<T>,
): Promise<T> {
  const isExternal = readSettings(databaseSettings, process.env).DATABASE_URL !== undefined;
  if (!isExternal && !options.creates && !existsSync(join(options.dataDir, 'postgres')))
    throw new CommandError(`${options.dataDir} is not a data folder of Waferline`);
  return withDeployment(options, async ({ database, store, ownerUrl: url, place }) => {
    if (!url)
      throw new CommandError("this needs DATABASE_OWNER_URL, the role that owns the database's tables");
    try {
      return await work({ access: { url, onWait: console.error }, database, store }, place);
    } catch (error) {
      const outage = outageOf(error);
      if (!outage) throw error;
      throw new CommandError(`${describeOutage(outage)}. ${outcome}`);
    }
  });
}
