import { hasFailed } from '@waferline/analysis';
import { ApiClient } from '../client/api-client';
import { LibraryClient, type VerificationRequest, type VerificationStatus } from '../client/library-client';
import { CommandError, errorOf } from '../command-error';
import { describeVerification } from '../models/describe-verification';
import { printProblems } from '../output/problems';
import { Progress } from '../output/progress';
import { describeChanges, describeVersions, line, subjectOf } from './describe';
import { extract, type ExtractFlags } from './extract';
import { uploadLibrary, type UploadFlags } from './upload';

interface InProject {
  project: string;
}

type VerifyFlags = InProject & Omit<VerificationRequest, 'library'>;

const connect = (project: string): LibraryClient => new LibraryClient(ApiClient.fromEnvironment(), project);

async function upload(file: string, { project, ...flags }: InProject & UploadFlags): Promise<number> {
  const {
    version: { number },
    latest,
  } = await uploadLibrary(connect(project), file, flags);
  if (number < latest)
    console.error(`note: the latest is still version ${latest}; give --version ${number} to verify this one`);
  return 0;
}

async function list({ project }: InProject): Promise<number> {
  const client = connect(project);
  const versions = (await client.libraries()).flatMap((library) => library.versions);
  console.log(
    versions.length > 0
      ? describeVersions(versions, await client.verifications())
      : `${project} has no libraries.`,
  );
  return 0;
}

async function verify(
  library: string,
  { project, wait, ...request }: VerifyFlags & { wait?: boolean },
): Promise<number> {
  const client = connect(project);
  const started = await client.verify({ ...request, library });
  console.log(line(`Verification ${started.number} of ${subjectOf(started)}: ${started.state}.`));
  if (!wait) return 0;
  await waitFor(client, started);
  const verification = await client.result(started.number);
  printProblems(verification.problems);
  console.log(describeVerification(verification));
  return hasFailed(verification) ? 1 : 0;
}

async function compare(
  library: string,
  {
    project,
    baseline,
    baselineSection,
    baselineLibrary,
    ...request
  }: VerifyFlags & { baseline?: number; baselineSection?: string; baselineLibrary?: string },
): Promise<number> {
  const client = connect(project);
  const current = await client.verify({ ...request, library });
  const version = baseline ?? (baselineLibrary ? undefined : current.version - (baselineSection ? 0 : 1));
  if (version === 0)
    throw new CommandError(
      'version 1 has none before it; give --baseline, --baseline-section or --baseline-library',
    );
  const other = await client.verify({
    ...request,
    library: baselineLibrary ?? library,
    version,
    section: baselineSection ?? request.section,
  });
  for (const started of [current, other]) await waitFor(client, started);
  console.log(
    line(
      `From ${subjectOf(other)} (verification ${other.number}) to ${subjectOf(current)} (verification ${current.number}).`,
    ),
  );
  console.log(describeChanges(await client.changes(current.number, other.number)));
  return 0;
}

/** Throws what ended it without a result, as `waferline verify` would. */
async function waitFor(client: LibraryClient, started: VerificationStatus): Promise<void> {
  const bar = new Progress();
  const { failure, changed } = await client.ended('verifications', started, ({ state, progress }) =>
    bar.update(state === 'queued' ? state : 'verifying', progress),
  );
  bar.finish();
  if (failure) throw errorOf(failure);
  if (changed.length > 0)
    console.error(
      `warning: verification ${started.number} is stale: the ${changed.join(' and ')} changed while it ran`,
    );
}

/** Commander gives each its operand, if it has one, and then its flags. */
export const ACTIONS = {
  upload,
  list,
  verify,
  compare,
  extract: (name: string, flags: ExtractFlags) => extract(connect(flags.project), name, flags),
} as Record<'upload' | 'list' | 'verify' | 'compare' | 'extract', (...args: unknown[]) => Promise<number>>;
