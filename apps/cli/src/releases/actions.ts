import { DEFAULT_RULES } from '@waferline/analysis';
import { ApiClient, ApiError } from '../client/api-client';
import { ReleaseClient } from '../client/release-client';
import { CommandError, errorOf } from '../command-error';
import { writeWhole } from '../files/write-whole';
import { line } from '../libraries/describe';
import { describeReproduction } from '../output/reproduction';
import { create } from './create';
import { describeReleases, describeReview, describeRuleSets, describeStatus } from './describe';
import { awaitAnalysis, conclude, follow, gate, type GateFlags } from './gate';
import { readRules } from './rules';

interface InProject {
  project: string;
}

const connect = (project: string): ReleaseClient => new ReleaseClient(ApiClient.fromEnvironment(), project);

function print(text: string): number {
  console.log(text);
  return 0;
}

async function list({ project }: InProject): Promise<number> {
  const releases = await connect(project).list();
  return print(releases.length > 0 ? describeReleases(releases) : `${project} has no releases.`);
}

async function show(
  name: string,
  flags: InProject & GateFlags & { requireReleased?: boolean },
): Promise<number> {
  const client = connect(flags.project);
  const now = await client.get(name);
  const status = flags.wait ? await follow(client, now, 'checking') : now;
  console.log(describeReview(status));
  const verdict = await gate(client, status, flags);
  return flags.requireReleased && status.state !== 'released' ? 1 : verdict;
}

async function recheck(name: string, flags: InProject & GateFlags): Promise<number> {
  const client = connect(flags.project);
  if (flags.wait) await awaitAnalysis(client);
  return conclude(client, await client.act(name, 'recheck'), flags);
}

async function reviewFlags(
  name: string,
  codes: string[],
  options: InProject & GateFlags & { all?: boolean; note: string },
): Promise<number> {
  const client = connect(options.project);
  const findings = (await client.checks(name)).flatMap((check) => check.findings);
  const open = findings.flatMap(({ flag, verdict }) => (flag && verdict === 'fail' ? flag : []));
  const known = [...new Set(open.map(({ code }) => code))];
  const awaiting = known.length > 0 ? `these await review: ${known.join(', ')}` : 'no flag awaits review';
  const unknown = codes.find((code) => !known.includes(code));
  if (unknown !== undefined) throw new CommandError(`${unknown} is not among the findings; ${awaiting}`);
  if (!options.all && codes.length === 0)
    throw new CommandError(`name the flags, or give --all; ${awaiting}`);
  const flags = open.filter(({ code }) => options.all || codes.includes(code));
  if (flags.length === 0) return recheck(name, options);
  return conclude(client, await client.act(name, 'review-flags', { flags, note: options.note }), options);
}

/** A refusal on the merits is a verdict, and no wrong call. */
async function decide(
  name: string,
  act: 'approve' | 'waive' | 'revoke-waiver' | 'reject' | 'withdraw',
  { project, ...body }: InProject & Record<string, unknown>,
): Promise<number> {
  try {
    return print(describeStatus(await connect(project).act(name, act, body)));
  } catch (error) {
    if (!(error instanceof ApiError && ['forbidden', 'conflict'].includes(error.code ?? ''))) throw error;
    console.error(line(`waferline: ${error.message}`));
    return 1;
  }
}

function waive(
  name: string,
  check: string,
  flags: InProject & { reason?: string; revoke?: boolean },
): Promise<number> {
  const { revoke, reason, ...body } = flags;
  if (!revoke && reason === undefined) throw new CommandError('a waiver needs --reason');
  return revoke
    ? decide(name, 'revoke-waiver', { ...body, check })
    : decide(name, 'waive', { ...body, check, reason });
}

async function comment(
  name: string,
  text: string,
  { project, check }: InProject & { check?: string },
): Promise<number> {
  return print(describeStatus(await connect(project).act(name, 'comment', { text, check })));
}

async function exportBundle(
  name: string,
  flags: InProject & { output: string; raw?: boolean },
): Promise<number> {
  const client = connect(flags.project);
  await writeWhole(flags.output, client.bundle(name, flags.raw ?? false));
  return print(`${describeStatus(await client.get(name))}\nWrote ${flags.output}.`);
}

async function reproduce(name: string, { project, wait }: InProject & { wait?: boolean }): Promise<number> {
  const client = connect(project);
  const started = await client.act(name, 'reproduce');
  const [{ number, state }] = started.reproductions;
  console.log(`Reproduction ${number} of release ${name}: ${state}.`);
  if (!wait) return 0;
  const own = ({ reproductions }: typeof started) => reproductions.find((one) => one.number === number);
  const { result, failure } = own(await follow(client, started, 'reproducing', own)) ?? {};
  if (!result) throw errorOf(failure ?? { message: 'the reproduction has no result' });
  console.log(describeReproduction(result));
  return result.total > 0 ? 1 : 0;
}

async function key(): Promise<number> {
  const client = ApiClient.fromEnvironment();
  const { publicKey, fingerprint } = await client.request<Record<string, string>>('GET', '/releases/key');
  return print(publicKey + fingerprint);
}

async function showRules(
  name: string | undefined,
  { project, version }: InProject & { version?: number },
): Promise<number> {
  process.stdout.write((await connect(project).ruleSet(name ?? DEFAULT_RULES.name, version)).text);
  return 0;
}

async function saveRules(file: string, flags: InProject & { name?: string }): Promise<number> {
  const { name, text } = readRules(file);
  const saved = await connect(flags.project).saveRuleSet(flags.name ?? name, text);
  return print(`Version ${saved.version} of rule set ${saved.name}.`);
}

const deciding = (act: 'approve' | 'reject' | 'withdraw') => (name: string, flags: InProject) =>
  decide(name, act, { ...flags });

const actions = {
  ...{
    create,
    list,
    show,
    recheck,
    reviewFlags,
    waive,
    comment,
    exportBundle,
    reproduce,
    key,
    showRules,
    saveRules,
  },
  approve: deciding('approve'),
  reject: deciding('reject'),
  withdraw: deciding('withdraw'),
  listRules: async ({ project }: InProject) => print(describeRuleSets(await connect(project).ruleSets())),
};

/** Commander gives each its operands, and then its flags. */
export const ACTIONS = actions as Record<keyof typeof actions, (...args: unknown[]) => Promise<number>>;
