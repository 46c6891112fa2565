import type { Library, Models, Version } from '../../models/use-models';
import { choose } from '../../shared/use-selection';
import type { Brief } from '../brief';
import type { Release } from '../release';

/** What the form holds. What is left open of the library is settled by `subjectOf`. */
export interface Plan {
  name: string;
  library?: string;
  version?: number;
  section?: string | null;
  lots: string[];
  rules: string;
  previous: string | null;
  note: string;
}

export const NEW_PLAN: Plan = { name: '', lots: [], rules: 'default', previous: null, note: '' };

export function planOf({ name, library, version, section, lots, rules, namedPrevious, note }: Release): Plan {
  return {
    name,
    library,
    version,
    section,
    lots: lots ?? [],
    rules,
    previous: namedPrevious,
    note: note ?? '',
  };
}

/** The project has a library. Its newest version is offered, with the section that was last released or verified. */
export function subjectOf(
  plan: Plan,
  { libraries, verifications }: Models,
  releases: Brief[],
): { library: Library; version: Version; section: string | null } {
  const uses = [...releases, ...verifications];
  const wanted = plan.library ?? uses.at(0)?.library;
  const library = libraries.find(({ name }) => name === wanted) ?? libraries[0];
  const version = library.versions.find(({ number }) => number === plan.version) ?? library.versions[0];
  const section = choose(
    version.sections.map(({ name }) => name ?? ''),
    plan.section === null ? '' : plan.section,
    uses.find((one) => one.library === library.name)?.section ?? undefined,
  );
  return { library, version, section: section || null };
}
