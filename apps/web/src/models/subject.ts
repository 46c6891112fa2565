import { choose } from '../shared/use-selection';
import type { Models, Verification, Version } from './use-models';

type Values = Record<string, string | undefined>;

/** What is, or would be, verified. */
export interface Subject {
  version: Version;
  section: string | null;
  lot: string | null;
  wafer: string | null;
  /** Its verifications, newest first. */
  runs: Verification[];
  /** The one on show: that which the address names, or else the newest that is not stale, or else the newest. */
  run: Verification | undefined;
}

export type Choice = Pick<Verification, 'library' | 'version' | 'section' | 'lot' | 'wafer'>;

export const choiceOf = ({ version, section, lot, wafer }: Subject): Choice => ({
  library: version.library,
  version: version.number,
  section,
  lot,
  wafer,
});

export const isSameChoice = (a: Choice, b: Choice): boolean =>
  (['library', 'version', 'section', 'lot', 'wafer'] as const).every((key) => a[key] === b[key]);

/** The keys of the address that hold a choice, with an empty value for none. `prefix` tells a baseline's apart. */
export const addressOf = (
  { library, version, section, lot, wafer }: Choice,
  prefix = '',
  run?: number,
): Values => ({
  [`${prefix}library`]: library,
  [`${prefix}version`]: String(version),
  [`${prefix}section`]: section ?? '',
  [`${prefix}lot`]: lot ?? '',
  [`${prefix}wafer`]: wafer ?? '',
  [`${prefix}run`]: run?.toString(),
});

/** What the address leaves open is taken from `fallback`, or from the library's last verification. The project has a library. */
export function subjectOf(
  { libraries, verifications }: Models,
  wished: Values,
  prefix = '',
  fallback?: Choice,
): Subject {
  const wish = (key: string): string | undefined => wished[prefix + key];
  const pinned = verifications.find(({ number }) => String(number) === wish('run'));
  const name = choose(
    libraries.map((one) => one.name),
    pinned?.library,
    wish('library'),
    fallback?.library,
    verifications[0]?.library,
  );
  const [{ versions }] = libraries.filter((one) => one.name === name);
  const number = pinned?.version ?? Number(wish('version') ?? fallback?.version);
  const version = versions.find((one) => one.number === number) ?? versions[0];
  const ofLibrary = verifications.filter(({ library }) => library === name);
  const usual = fallback ?? ofLibrary.find((one) => one.version === version.number) ?? ofLibrary.at(0);
  const field = (key: 'section' | 'lot' | 'wafer'): string | null =>
    (pinned ? pinned[key] : (wish(key) ?? usual?.[key])) || null;
  const section =
    choose(
      version.sections.map((one) => one.name ?? ''),
      field('section') ?? '',
    ) || null;
  const choice = {
    library: name,
    version: version.number,
    section,
    lot: field('lot'),
    wafer: field('wafer'),
  };
  const runs = ofLibrary.filter((one) => isSameChoice(one, choice));
  return { ...choice, version, runs, run: pinned ?? runs.find(({ stale }) => !stale) ?? runs.at(0) };
}

export const scopeText = ({ lot, wafer }: Pick<Choice, 'lot' | 'wafer'>): string =>
  lot === null ? 'All wafers' : wafer === null ? `Lot ${lot}` : `Wafer ${lot}/${wafer}`;

export const choiceText = ({ library, version, section }: Choice): string =>
  `${library} v${version}${section === null ? '' : `, ${section}`}`;
