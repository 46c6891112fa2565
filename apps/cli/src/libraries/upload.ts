import { parse } from 'node:path';
import { surveyLibrary } from '@waferline/spice';
import type { LibraryClient, LibraryVersion, VersionChoices } from '../client/library-client';
import { openLibrary } from '../models/open-library';
import { line } from './describe';

export type UploadFlags = Omit<VersionChoices, 'entry'> & { name?: string; root?: string };

/** Sends a main file and all that it includes, and says which version that made. */
export async function uploadLibrary(
  client: LibraryClient,
  file: string,
  { name, root, ...choices }: UploadFlags,
): Promise<{ version: LibraryVersion; latest: number }> {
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
  return { version, latest };
}
