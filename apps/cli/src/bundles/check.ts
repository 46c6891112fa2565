import { fstatSync, openSync } from 'node:fs';
import {
  CHECK_STATUSES,
  checkBundle,
  openBundle,
  sha256,
  STATUS_WORDS,
  type CheckedBundle,
  type OpenedBundle,
} from '@waferline/analysis';
import { InputError, listZip } from '@waferline/formats';
import { byteSource, onDisk } from '../files/disk';
import { alignColumns } from '../output/columns';
import { rawFolder } from './raw-folder';

export interface BundleFlags {
  key?: string;
  raw?: string;
}

const MOST_LISTED = 50;

function printFaults(faults: CheckedBundle['faults']): void {
  const lines = faults.slice(0, MOST_LISTED).map(({ path, reason }) => [`${path} ${reason}`]);
  if (faults.length > MOST_LISTED) lines.push([`and ${faults.length - MOST_LISTED} more`]);
  console.error(alignColumns(lines));
}

/** Says what is wrong, and then gives nothing. The file stays open, so that what is read later is what was checked. */
export async function trustedBundle(
  path: string,
  key: string | undefined,
): Promise<(OpenedBundle & CheckedBundle) | undefined> {
  const descriptor = onDisk(path, 'opened', () => openSync(path, 'r'));
  const stats = fstatSync(descriptor);
  if (!stats.isFile())
    throw new InputError(path, undefined, 'is not a file; give the zip as it was exported');
  const checked = await checkBundle(await listZip(byteSource(descriptor, stats.size), path), path);
  const faults = [...checked.faults];
  if (key && checked.fingerprint && checked.fingerprint !== key)
    faults.push({
      path: 'public-key.pem',
      reason: `is the key ${checked.fingerprint}, and not the pinned ${key}`,
    });
  if (faults.length === 0) return { ...checked, ...(await openBundle(checked)) };
  printFaults(faults);
  console.log(`${path} FAILS the check, and must not be trusted.`);
  return undefined;
}

function describe(
  { review, signOff, source, manifest, fingerprint, readRaw }: OpenedBundle & CheckedBundle,
  isPinned: boolean,
): string {
  const { library } = source.inputs;
  const counts = CHECK_STATUSES.map(
    (status) =>
      `${signOff.checks.filter((one) => one.status === status).length} ${STATUS_WORDS[status].toLowerCase()}`,
  );
  const anchor = review.history.at(-1);
  return alignColumns([
    ['Release', `${review.name}, in project ${review.project} of ${review.tenant}`],
    ['State', `${review.state}, when exported on ${manifest?.exportedAt.slice(0, 10)}`],
    [
      'Library',
      `${library.name} version ${library.version}: ${library.entry}${library.section ? `, section ${library.section}` : ''}`,
    ],
    ['By', review.authors.join(', ')],
    ...review.approvals.map(({ by, at }) => ['Approved by', `${by} on ${at.slice(0, 10)}`]),
    ['Checks', counts.join(', ')],
    ...review.waivers.map(({ check, by, reason }) => ['Waived', `${check}, by ${by}: ${reason}`]),
    [
      'Files',
      `${manifest?.files.length} intact; ${manifest?.raw.length} raw files ${readRaw ? 'included' : 'listed by their hashes'}`,
    ],
    ...(anchor ? [['Audit anchor', `${anchor.entry}:${anchor.hash}`]] : []),
    ['Key fingerprint', `${fingerprint}${isPinned ? ', as pinned' : ''}`],
  ]);
}

async function rawFaults({ manifest }: CheckedBundle, location: string): Promise<CheckedBundle['faults']> {
  const read = await rawFolder(location);
  const faults: CheckedBundle['faults'] = [];
  for (const file of manifest?.raw ?? []) {
    const hash = await read(file).then(sha256, () => undefined);
    if (hash !== file.sha256)
      faults.push({ path: file.path, reason: hash ? `is altered in ${location}` : `is not in ${location}` });
  }
  return faults;
}

export async function check(path: string, { key, raw }: BundleFlags): Promise<number> {
  const bundle = await trustedBundle(path, key);
  if (!bundle) return 1;
  console.log(describe(bundle, key !== undefined));
  const faults = raw === undefined ? [] : await rawFaults(bundle, raw);
  if (faults.length > 0) printFaults(faults);
  const isInForce = ['released', 'superseded'].includes(bundle.review.state);
  console.log(
    `\nThe bundle is intact and its signature is valid${isInForce ? '' : `, but the release is ${bundle.review.state}`}.`,
  );
  if (raw !== undefined)
    console.log(
      faults.length > 0
        ? `${raw} FAILS: it does not hold the raw files as they were.`
        : `${raw} holds every raw file, unaltered.`,
    );
  if (!key)
    console.log("Anyone can sign a bundle: compare the fingerprint with the sender's, or pin it with --key.");
  return isInForce && faults.length === 0 ? 0 : 1;
}
