import { parse } from 'node:path';
import { hasFailed } from '@waferline/analysis';
import { InputError } from '@waferline/formats';
import { surveyLibrary } from '@waferline/spice';
import { ApiClient } from '../client/api-client';
import {
  LibraryClient,
  type VerificationRequest,
  type VerificationStatus,
  type VersionChoices,
} from '../client/library-client';
import { CommandError } from '../command-error';
import { describeVerification } from '../models/describe-verification';
import { openLibrary } from '../models/open-library';
import { printProblems } from '../output/problems';
import { Progress } from '../output/progress';
import { describeChanges, describeVersions, line, subjectOf } from './describe';
import { extract, type ExtractFlags } from './extract';

interface InProject {
  project: string;
}

type VerifyFlags = InProject & Omit<VerificationRequest, 'library'>;

const connect = (project: string): LibraryClient => new LibraryClient(ApiClient.fromEnvironment(), project);

async function upload(
  file: string,
  {
    project,
    name,
    root,
    ...choices
  }: InProject & Omit<VersionChoices, 'entry'> & { name?: string; root?: string },
): Promise<number> {
  const client = connect(project);
  const { files, entry } = openLibrary(file, root);
  const contents = new Map<string, Uint8Array>();
  const read = (path: string): Uint8Array | undefined => {
    const bytes = files.read(path);
    if (bytes) contents.set(path, bytes);
    return bytes;
  };
  surveyLibrary({ read }, entry);
  const named = name ?? parse(file).name.replace(/[^\w.-]+/g, '-');
  const { version, isNew, latest } = await client.upload(named, contents, { ...choices, entry });

  const { library, number, simulator, model, params } = version;
  const sections = version.sections.flatMap((section) => section.name ?? []);
  const facts = [
    `${contents.size} ${contents.size === 1 ? 'file' : 'files'}`,
    `simulator ${simulator}`,
    model && `model ${model}`,
    params && `params ${params}`,
    sections.length > 0 && `sections ${sections.join(', ')}`,
  ];
  console.log(
    line(
      `${isNew ? 'Version' : 'Already there as version'} ${number} of ${library}: ${facts.filter(Boolean).join('; ')}.`,
    ),
  );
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
  if (failure)
    throw failure.file
      ? new InputError(failure.file, failure.line, failure.message)
      : new CommandError(failure.message);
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
