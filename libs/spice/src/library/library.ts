import { blocksOf, modelHeading, type Block } from './blocks';
import { Includes, type LibraryFiles } from './includes';
import { faultAt } from './statements';

/** One section of a model library, with its includes read. */
export interface Library extends Block {
  /** The file that it was opened by. */
  entry: string;
  /** As the library spells it. */
  section?: string;
  /** Every file that was read for it. */
  paths: string[];
}

/** Without a section named, it is what lies outside the sections, or else the only one. */
export function readLibrary(files: LibraryFiles, entry: string, wanted?: string): Library {
  const includes = new Includes(files);
  const sections = includes.sectionsOf(entry);
  let section = sections.find((name) => name.toLowerCase() === wanted?.toLowerCase()) ?? wanted;
  let block = blocksOf(includes.expand(entry, section));
  if (section === undefined && sections.length > 0 && deviceNames(block).length === 0) {
    if (sections.length > 1)
      throw faultAt({ file: entry }, `name one of its sections: ${sections.join(', ')}`);
    [section] = sections;
    block = blocksOf(includes.expand(entry, section));
  }
  return { entry, section, paths: includes.paths, ...block };
}

/** What can be simulated as a transistor, in lower case and in the library's order. */
export function deviceNames({ subcircuits, statements }: Block): string[] {
  const models = statements.filter(({ keyword }) => keyword === '.model').map(modelHeading);
  const candidates = [
    ...subcircuits.filter(({ ports }) => ports.length >= 3),
    ...models.filter(({ type }) => type === 'npn' || type === 'pnp'),
  ];
  return [...new Set(candidates.map(({ name }) => name))];
}

export interface LibraryContents {
  /** Those that hold a device. The name is undefined for what lies outside the sections. */
  sections: { name?: string; devices: string[] }[];
  /** Every file that any section reads. */
  paths: string[];
}

/** Reads every section, and so refuses a library of which any is faulty. */
export function surveyLibrary(files: LibraryFiles, entry: string): LibraryContents {
  const includes = new Includes(files);
  const sections = [undefined, ...includes.sectionsOf(entry)]
    .map((name) => ({ name, devices: deviceNames(blocksOf(includes.expand(entry, name))) }))
    .filter(({ devices }) => devices.length > 0);
  if (sections.length === 0) throw faultAt({ file: entry }, 'holds no subcircuit and no npn or pnp model');
  return { sections, paths: includes.paths };
}
