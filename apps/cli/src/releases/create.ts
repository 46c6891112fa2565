import { existsSync, statSync } from 'node:fs';
import { ApiClient } from '../client/api-client';
import { LibraryClient } from '../client/library-client';
import { ReleaseClient, type ReleaseRequest } from '../client/release-client';
import { CommandError } from '../command-error';
import { uploadLibrary, type UploadFlags } from '../libraries/upload';
import { awaitAnalysis, conclude, type GateFlags } from './gate';
import { readRules } from './rules';

type LibraryFlags = Omit<UploadFlags, 'name' | 'note'> & { libraryName?: string };

interface CreateFlags extends GateFlags, LibraryFlags, Omit<ReleaseRequest, 'name' | 'version' | 'lots'> {
  project: string;
  lot?: string[];
}

export async function create(name: string, flags: CreateFlags): Promise<number> {
  const { project, section, lot: lots, previous, note, draft } = flags;
  const api = ApiClient.fromEnvironment();
  const client = new ReleaseClient(api, project);
  // A faulty file or a misspelt project is found before anything is uploaded.
  const file = /\.ya?ml$|\//i.test(flags.rules ?? '') ? readRules(flags.rules ?? '') : undefined;
  await (flags.wait ? awaitAnalysis(client) : client.ruleSets());
  const library = await libraryOf(new LibraryClient(api, project), flags.library, flags);
  const rules = file ? (await client.saveRuleSet(file.name, file.text)).name : flags.rules;
  const started = await client.create({ name, ...library, section, lots, rules, previous, note, draft });
  return conclude(client, started, flags);
}

/** A file is uploaded. Anything else that could be a name is that of an uploaded library. */
async function libraryOf(
  client: LibraryClient,
  given: string,
  { libraryName: name, root, simulator, model, params }: LibraryFlags,
): Promise<{ library: string; version?: number }> {
  const choices = { name, root, simulator, model, params };
  const [, library, number] = /^(\w[\w.-]*)(?:@v?(\d+))?$/.exec(given) ?? [];
  if (library === undefined || (existsSync(given) && statSync(given).isFile())) {
    const { version } = await uploadLibrary(client, given, choices);
    return { library: version.library, version: version.number };
  }
  if (!(await client.libraries()).some((one) => one.name === library))
    throw new CommandError(`${given} is neither a file nor a library of the project`);
  if (Object.values(choices).some((choice) => choice !== undefined))
    throw new CommandError(
      `--library-name, --root, --simulator, --model and --params go with a main file, and ${given} is an uploaded library`,
    );
  return { library, version: number === undefined ? undefined : Number(number) };
}
