import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { damageLine, scrub, type ScrubReport, type Spares, type TenantScrub } from '@waferline/catalogue';
import { found, sha256Of } from '@waferline/platform';
import { listFolder } from '../campaign/list-folder';
import { onDisk } from '../files/disk';
import { withArchive } from './archive-files';
import { count, halfDeleted, megabytes } from './describe';
import { withInstallation } from './installation';

interface Options {
  dataDir: string;
  tenant?: string;
  repair?: true;
  repairFrom?: string;
  removeOrphans?: true;
  olderThan: number;
  json?: true;
}

export function scrubCommand(options: Options): Promise<number> {
  const { repair, repairFrom: path } = options;
  if (path === undefined) return run(options, repair && {});
  if (onDisk(path, 'opened', () => statSync(path)).isDirectory()) return run(options, originalsIn(path));
  return withArchive(path, (archive) => run(options, { archive }));
}

/** Files are known by their content, whatever their names. */
function originalsIn(folder: string): Spares {
  const read = (path: string): Uint8Array => onDisk(path, 'opened', () => readFileSync(path));
  return {
    files(wanted) {
      const sizes = new Set(wanted.map(({ size }) => size));
      const candidates = listFolder(folder)
        .map((path) => join(folder, path))
        .filter((path) => sizes.has(statSync(path).size));
      const paths = new Map(candidates.map((path) => [sha256Of(read(path)), path]));
      return (sha256) => {
        const path = paths.get(sha256);
        return path === undefined ? undefined : read(path);
      };
    },
  };
}

function run(options: Options, spares: Spares | undefined): Promise<number> {
  const { dataDir, tenant, removeOrphans, olderThan, json } = options;
  const removeBefore = removeOrphans && new Date(Date.now() - olderThan * 3_600_000);
  const outcome = 'That is an outage, and says nothing about damage; scrub again once it is over';
  return withInstallation({ dataDir }, outcome, async (installation, place) => {
    const report = await scrub(installation, { tenant, spares, removeBefore });
    if (tenant !== undefined) found(report.tenants[0], `tenant ${tenant} in ${place}`);
    console.log(json ? JSON.stringify(report, null, 2) : describe(report, options).join('\n'));
    return Number(report.tenants.some(({ damage }) => damage.length > 0));
  });
}

function describe({ tenants, repaired, late, foreign }: ScrubReport, options: Options): string[] {
  const damaged = tenants.reduce((sum, { damage }) => sum + damage.length, 0);
  const isEmpty = damaged > 0 && tenants.every(({ checked }) => checked.bytes === 0);
  return [
    ...tenants.flatMap((tenant) => describeTenant(tenant, options)),
    late.objects > 0 &&
      `Deleted tenants left ${count(late.objects, 'object')}; ${late.removed > 0 ? 'they are removed' : '--remove-orphans removes them'}.`,
    foreign > 0 && `Of no tenant in this database, and so never removed: ${count(foreign, 'object')}.`,
    repaired > 0 &&
      `Repaired ${count(repaired, 'place')}. Work that failed on the damage can now be retried.`,
    isEmpty &&
      'Not one object was found: check that this is the right folder or bucket, and that it is mounted.',
    damaged > 0
      ? `DAMAGED in ${count(damaged, 'place')}. --repair-from takes a backup, or a folder of the original files.`
      : 'Nothing is damaged.',
  ].filter((line) => line !== false);
}

function describeTenant(tenant: TenantScrub, { removeOrphans, olderThan }: Options): (string | false)[] {
  const { name, checked, unchecked, damage, orphans, withheld, isBeingDeleted } = tenant;
  const fate = withheld
    ? `none was removed, since ${withheld}`
    : removeOrphans
      ? `removed ${orphans.removed} older than ${olderThan} hours`
      : `--remove-orphans removes those older than ${olderThan} hours`;
  return [
    `Tenant ${name}: checked ${count(checked.file, 'raw file')}, ${count(checked.pack, 'parsed file')} and ${count(checked.part + checked.cached, 'part')} in ${megabytes(checked.bytes)}, and the audit log.`,
    unchecked > 0 &&
      `  Not checked, for lack of a hash and of a way to parse them anew: ${count(unchecked, 'parsed file')}.`,
    orphans.objects > 0 &&
      `  Nothing refers to ${count(orphans.objects, 'object')} of ${megabytes(orphans.bytes)}; ${fate}.`,
    isBeingDeleted && halfDeleted(name),
    ...damage.map(damageLine),
  ];
}
