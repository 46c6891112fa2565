import { deleteTenant, expectObjects } from '@waferline/platform';
import { CommandError } from '../command-error';
import { count } from './describe';
import { withInstallation } from './installation';

export function deleteCommand(
  name: string,
  { dataDir, confirm }: { dataDir: string; confirm?: string },
): Promise<number> {
  if (confirm !== name)
    throw new CommandError(
      `this removes all of tenant ${name} for good: its measurements, results, releases and audit log. Give its name once more, as --confirm NAME`,
    );
  return withInstallation(
    { dataDir },
    'Run this again to finish the deletion',
    async ({ access, database, store }, place) => {
      // Otherwise the rows would go, and the measurements stay in the store that was meant.
      await expectObjects(database, store);
      await store.check();
      const { tenant, rows, objects } = await deleteTenant(access, store, name);
      if (!tenant && objects === 0) throw new CommandError(`There is no tenant ${name} in ${place}`);
      console.log(
        tenant
          ? `Deleted tenant ${name}: ${count(rows, 'row')} and ${count(objects, 'object')}. Earlier backups still hold it.`
          : `There is no tenant ${name} in ${place}. Removed ${count(objects, 'object')} that deleted tenants had left.`,
      );
      return 0;
    },
  );
}
