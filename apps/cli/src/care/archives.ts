import { existsSync } from 'node:fs';
import { adoptTenant, backUp, exportTenant, type Destination, type Written } from '@waferline/catalogue';
import {
  BadArchive,
  checkSchema,
  encrypted,
  readArchive,
  restore,
  type ArchiveSource,
  type CheckedArchive,
} from '@waferline/platform';
import { ApiClient } from '../client/api-client';
import { writeWhole } from '../files/write-whole';
import { interruptible, passphrase, refuseSpecial, withArchive } from './archive-files';
import { contents, count, halfDeleted, megabytes, reportDamage } from './describe';
import { withInstallation } from './installation';

interface Options {
  dataDir: string;
  check?: true;
}

const KINDS = { backup: 'a backup', tenant: 'an export', files: 'a download' };
const SCRUB = '`waferline admin scrub` lists the damage, and can repair it.';

async function writeTo(
  file: string,
  secret: string | undefined,
  write: (destination: Destination) => Promise<Written>,
): Promise<number> {
  refuseSpecial(file);
  let path = file;
  const { tenants, totals, partial } = await write((content, totals) =>
    writeWhole(file, interruptible(secret ? encrypted(content, secret) : content), {
      isPrecious: true,
      // The earlier file may be all that can repair the damage.
      finalPath: () => (path = totals().damaged > 0 && existsSync(file) ? `${file}.damaged` : file),
    }),
  );
  console.log(`Wrote ${contents(tenants, totals)} to ${path}, ${secret ? 'encrypted' : 'not encrypted'}.`);
  for (const { name } of partial) console.log(halfDeleted(name));
  return reportDamage(totals, `${path === file ? '' : `So ${file} was left as it was. `}${SCRUB}`);
}

/** It migrates nothing, so that a new version can back up before it upgrades. */
export function backup(file: string, { dataDir }: Options): Promise<number> {
  const secret = passphrase();
  return withInstallation({ dataDir, migrates: false }, 'No backup was written', (installation) =>
    writeTo(file, secret, (destination) => backUp(installation, destination)),
  );
}

export function exportCommand(name: string, file: string, { dataDir }: Options): Promise<number> {
  return withInstallation({ dataDir }, 'No export was written', (installation) =>
    writeTo(file, undefined, (destination) => exportTenant(installation, name, destination)),
  );
}

/** Reads it through before anything is touched. */
async function checked(source: ArchiveSource): Promise<CheckedArchive> {
  const outline = await readArchive(source);
  checkSchema(outline.header);
  return { ...outline, source };
}

function describe(file: string, { header, summary }: CheckedArchive): number {
  const held =
    header.kind === 'files' ? count(summary.objects, 'raw file') : contents(header.tenants, summary);
  console.log(`${file} is whole: ${KINDS[header.kind]} of ${header.createdAt}, with ${held}.`);
  return reportDamage(summary, 'All else is there.');
}

function refuseDownload({ header }: CheckedArchive): void {
  if (header.kind === 'files')
    throw new BadArchive(
      'holds files and results only; `waferline admin export-tenant` writes one that can be imported',
    );
}

export function restoreCommand(file: string, { dataDir, check }: Options): Promise<number> {
  return withArchive(file, async (source) => {
    const archive = await checked(source);
    if (check) return describe(file, archive);
    refuseDownload(archive);
    const { header, summary } = archive;
    const options = { dataDir, creates: true, exclusive: true, migrates: false };
    return withInstallation(
      options,
      'Restore again once it is back. If that finds the tenants there, only `waferline admin migrate` is left',
      async ({ access, store }, place) => {
        await restore(access, store, archive);
        console.log(`Restored ${contents(header.tenants, summary)} to ${place}, as of ${header.createdAt}.`);
        return reportDamage(summary, `All else was restored. ${SCRUB}`);
      },
    );
  });
}

export function importCommand(file: string, { dataDir, check }: Options): Promise<number> {
  return withArchive(file, async (source) => {
    const archive = await checked(source);
    if (check) return describe(file, archive);
    refuseDownload(archive);
    const { header, summary } = archive;
    if (header.kind === 'backup' || header.tenants.length !== 1)
      throw new BadArchive(
        'is a backup of an installation. Restore it to a new data folder, and export the tenant from there',
      );
    return withInstallation(
      { dataDir, creates: true },
      'Import again once it is back',
      async (installation, place) => {
        await adoptTenant(installation, archive);
        console.log(`Imported ${contents(header.tenants, summary)} to ${place}, as of ${header.createdAt}.`);
        return reportDamage(summary, `All else was imported. ${SCRUB}`);
      },
    );
  });
}

export async function download({ output }: { output: string }): Promise<number> {
  refuseSpecial(output);
  await writeWhole(output, interruptible(ApiClient.fromEnvironment().download('/export.tar.gz')), {
    isPrecious: true,
  });
  const { summary } = await withArchive(output, readArchive);
  console.log(
    `Wrote ${count(summary.objects, 'raw file')} of ${megabytes(summary.bytes)}, the results and the audit log to ${output}.`,
  );
  return reportDamage(summary, "Those files are left out; tell the server's operator.");
}
