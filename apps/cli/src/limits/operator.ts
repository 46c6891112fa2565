import {
  LIMIT_NAMES,
  LIMIT_TEXTS,
  recountStorage,
  setLimits,
  usageOf,
  type LimitChanges,
  type LimitName,
  type TenantUsage,
} from '@waferline/platform';
import { CommandError } from '../command-error';
import { tenantNamed, withDeployment } from '../deployment';
import { describeUsage } from './usage';

const flagOf = (name: LimitName): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function changesOf(flags: Partial<Record<LimitName, string>>): LimitChanges {
  const changes: LimitChanges = {};
  for (const name of LIMIT_NAMES) {
    const text = flags[name];
    if (text === undefined) continue;
    const { data, error } = LIMIT_TEXTS[name].safeParse(text);
    if (error && text !== 'default')
      throw new CommandError(`${flagOf(name)} cannot be "${text}": ${error.issues[0].message}`);
    changes[name] = error ? 'default' : data;
  }
  if (Object.keys(changes).length === 0)
    throw new CommandError(`give at least one of ${LIMIT_NAMES.map(flagOf).join(', ')}`);
  return changes;
}

export function setLimitsCommand(
  name: string,
  options: { dataDir: string } & Partial<Record<LimitName, string>>,
): Promise<number> {
  const changes = changesOf(options);
  return withDeployment(options, async (deployment) => {
    const { id } = await tenantNamed(deployment, name);
    await deployment.database.forTenant(id, (tx) => setLimits(tx, id, changes));
    console.log(describeUsage(await deployment.database.forTenant(id, usageOf)));
    return 0;
  });
}

export function usageCommand(
  name: string | undefined,
  options: { dataDir: string; recount?: true; json?: true },
): Promise<number> {
  return withDeployment(options, async (deployment) => {
    const { database } = deployment;
    const tenants = name === undefined ? await database.tenants() : [await tenantNamed(deployment, name)];
    const usages: [string, TenantUsage][] = [];
    for (const tenant of tenants.toSorted((a, b) => a.name.localeCompare(b.name))) {
      if (options.recount) await database.forTenant(tenant.id, recountStorage);
      usages.push([tenant.name, await database.forTenant(tenant.id, usageOf)]);
    }
    const sections = usages.map(([tenant, usage]) => `Tenant ${tenant}\n${describeUsage(usage)}`);
    if (options.json) console.log(JSON.stringify(Object.fromEntries(usages), null, 2));
    else console.log(sections.join('\n\n') || `There is no tenant in ${deployment.place}.`);
    return 0;
  });
}
