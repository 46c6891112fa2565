import { runInNewContext } from 'node:vm';
import { compareNames, normalisePath } from '@waferline/analysis';
import { InputError } from '@waferline/formats';
import { ServiceError } from '@waferline/platform';
import { surveyLibrary, type LibraryContents } from '@waferline/spice';

type Contents = ReadonlyMap<string, Uint8Array>;

/** Each section is bounded, but a few kilobytes can hold thousands of them. */
const LONGEST_SURVEY_SECONDS = 10;

/** Reads every section of an uploaded library. Without `entry`, its main file is the only one that no other includes. */
export function surveyUpload(contents: Contents, entry?: string): LibraryContents & { entry: string } {
  const survey = (): LibraryContents & { entry: string } => {
    const main = entry === undefined ? findMain(contents) : normalisePath(entry);
    return { entry: main, ...surveyLibrary({ read: (path) => contents.get(path) }, main) };
  };
  try {
    // The context isolates nothing. Its timeout is the one way to interrupt code that never yields.
    return runInNewContext('survey()', { survey }, { timeout: 1000 * LONGEST_SURVEY_SECONDS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new ServiceError(
      'invalid-input',
      `Reading the library took over ${LONGEST_SURVEY_SECONDS} s, and was stopped`,
    );
  }
}

/** Tells a netlist from the licence or the notes beside it. */
const isSpice = (bytes: Uint8Array): boolean =>
  /^[ \t]*\.(model|subckt|lib|inc|param|control)/im.test(
    Buffer.from(bytes).toString('latin1').replaceAll('\0', ''),
  );

function findMain(contents: Contents): string {
  if (contents.size === 1) return [...contents.keys()][0];
  const netlists = [...contents].flatMap(([path, bytes]) => (isSpice(bytes) ? path : [])).sort(compareNames);
  if (netlists.length === 0) throw new ServiceError('invalid-input', 'None of the files is a SPICE library');
  const included = new Set<string>();
  const faults = new Map<string, InputError>();
  for (const netlist of netlists) {
    const read = (path: string): Uint8Array | undefined => {
      if (path !== netlist) included.add(path);
      return contents.get(path);
    };
    try {
      if (!included.has(netlist)) surveyLibrary({ read }, netlist);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.line !== undefined) faults.set(netlist, error);
    }
  }
  const roots = netlists.filter((path) => !included.has(path));
  if (roots.length === 1) return roots[0];
  const candidates = roots.length > 0 ? roots : netlists;
  // A faulty file is not read to its end, so that what it includes looks like a rival.
  const [fault] = candidates.flatMap((path) => faults.get(path) ?? []);
  const choice = `the main file, which may be ${candidates.slice(0, 20).join(' or ')}`;
  throw new ServiceError(
    'invalid-input',
    fault ? `${fault.message}. Correct that, or name ${choice}` : `Name ${choice}`,
    {
      candidates,
      ...(fault && { file: fault.file, line: fault.line }),
    },
  );
}
