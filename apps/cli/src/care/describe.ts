import type { ArchiveTotals, Tenant } from '@waferline/platform';

const MOST_LINES = 50;

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

export const contents = (tenants: readonly Tenant[], { rows, objects, bytes }: ArchiveTotals): string =>
  `${tenants.length === 1 ? `tenant ${tenants[0].name}` : count(tenants.length, 'tenant')}, ${count(rows, 'row')} and ${count(objects, 'object')} of ${megabytes(bytes)}`;

export const halfDeleted = (name: string): string =>
  `The deletion of tenant ${name} was interrupted; run \`waferline admin delete-tenant\` again.`;

/** Gives the exit status. */
export function reportDamage({ damaged, damage }: ArchiveTotals, advice: string): number {
  if (damaged === 0) return 0;
  const lines = damage.slice(0, MOST_LINES);
  if (damaged > lines.length) lines.push(`… and ${damaged - lines.length} more.`);
  console.log(
    [...lines, `The store was DAMAGED in ${count(damaged, 'place')} when this was written. ${advice}`].join(
      '\n',
    ),
  );
  return 1;
}
