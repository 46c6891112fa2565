import { InputError } from '@waferline/formats';
import { FILE_TABLE, type FileRow } from '../campaign/file-table';
import type { ImportSettings } from '../campaign/import-settings';
import type { MeasurementSummary } from '../contents/summary';
import { claimsOfPart, type Part } from '../contents/table-parts';
import {
  describeClaims,
  disagreements,
  FIELDS,
  NAME_FIELDS,
  withPosition,
  type Claims,
  type Field,
} from './claims';
import { nameFinder } from './names';
import { PathPattern } from './path-pattern';

export const IDENTITY_FIELDS = ['lot', 'wafer', 'x', 'y', 'device', 'setup'] as const;
export type Origin = typeof FILE_TABLE | 'column' | 'pattern' | 'header' | 'defaults' | 'name';

/** All that the campaign says about a file, or about one part of it. */
export interface Identification {
  claims: Claims;
  origins: Partial<Record<Field, Origin>>;
  part?: Part;
  digest?: string;
  conflict?: string;
}

/** The device and setup of a table of process monitors that names neither. */
const MONITORS = 'monitors';

export const stemOf = (path: string): string =>
  path.slice(path.lastIndexOf('/') + 1).replace(/(?<=.)\.[^.]*$/, '');

export const missingFields = ({ claims }: Identification): Field[] =>
  IDENTITY_FIELDS.filter((field) => claims[field] === undefined);

export class AmbiguousPath extends InputError {}

/** Takes each field from files.csv, else the path, else the file's header, else `defaults`. */
export class Identifier {
  readonly findDevice: (name: string) => string | undefined;
  private readonly patterns: PathPattern[];
  private readonly ignored: PathPattern[];
  private readonly findSetup: (name: string) => string | undefined;

  constructor(
    private readonly settings: ImportSettings,
    deviceNames: readonly string[],
    private readonly campaignName?: string,
  ) {
    this.findDevice = nameFinder(deviceNames);
    this.findSetup = nameFinder(Object.keys(settings.setups));
    this.patterns = settings.patterns.map((setting) => new PathPattern(setting));
    this.ignored = settings.ignore.map((setting) => new PathPattern(setting));
  }

  isIgnored(path: string): boolean {
    return this.ignored.some((pattern) => pattern.readings(path)?.length);
  }

  matchesPattern(path: string): boolean {
    return this.patterns.some((pattern) => this.readings(pattern, path)?.length !== 0);
  }

  /** A pattern that starts with a lot or wafer may reach up to the campaign's own folder or archive. */
  private readings(pattern: PathPattern, path: string): Claims[] | undefined {
    const within = pattern.readings(path);
    const mayReach =
      within?.length === 0 && this.campaignName && /^[^/]*\{(lot|wafer)\}[^/]*\//.test(pattern.text);
    return mayReach ? pattern.readings(`${this.campaignName}/${path}`) : within;
  }

  /** By the first pattern that matches. Of several readings, that which names a known device and agrees with the header. */
  private pathClaims(path: string, header: Claims): Claims | undefined {
    if (this.patterns.length === 0) return undefined;
    const preferences: ((reading: Claims) => boolean)[] = [
      ({ device }) => this.findDevice(device ?? '') !== undefined,
      ...NAME_FIELDS.map(
        (field) => (reading: Claims) => disagreements(reading, header, [field]).length === 0,
      ),
    ];
    for (const pattern of this.patterns) {
      const all = this.readings(pattern, path);
      if (all?.length === 0) continue;
      const readings =
        all &&
        preferences.reduce(
          (left, preferred) => (left.length > 1 && left.some(preferred) ? left.filter(preferred) : left),
          all,
        );
      if (readings?.length === 1) return withPosition(readings[0], this.settings.die_names);
      const [first, second] = readings ?? [];
      const differing = readings && disagreements(first, second, FIELDS);
      const ways = differing
        ? `: as ${describeClaims(first, differing)}, or as ${describeClaims(second, differing)}`
        : '';
      throw new AmbiguousPath(
        path,
        undefined,
        `the pattern "${pattern.text}" reads its path in several ways${ways}`,
      );
    }
    return undefined;
  }

  /** One for each part of the file that `row` admits. Without a summary, by files.csv and the path alone. */
  identify(
    path: string,
    row: FileRow | undefined,
    summary: MeasurementSummary | undefined,
  ): Identification[] {
    const { die_names: dieNames } = this.settings;
    const listed = withPosition(row?.claims ?? {}, dieNames);
    const byPath = this.pathClaimsUnlessListed(path, listed, summary?.claims ?? {});
    const differing = disagreements(listed, byPath, FIELDS);
    const conflict =
      differing.length === 0
        ? undefined
        : `its path says ${describeClaims(byPath, differing)}, but line ${row?.line} of ${FILE_TABLE} says ${describeClaims(listed, differing)}, which counts`;

    const parts = summary?.parts.length ? summary.parts : [undefined];
    return parts.flatMap((part, i) => {
      const byColumns = withPosition(claimsOfPart(part ?? {}), dieNames);
      if (disagreements(listed, byColumns, IDENTITY_FIELDS).length > 0) return [];
      const found: Identification = {
        claims: {},
        origins: {},
        part,
        digest: summary?.digests?.[i],
        conflict,
      };
      take(found, FILE_TABLE, listed);
      take(found, 'column', byColumns);
      // An empty cell in a column of identity is not for another source to fill.
      const unfilled = (fields: readonly Field[]): readonly Field[] =>
        part ? fields.filter((field) => !(field in part)) : fields;
      take(found, 'pattern', byPath, unfilled(FIELDS));
      if (summary) this.complete(found, unfilled(IDENTITY_FIELDS), row ? undefined : stemOf(path), summary);
      this.settle(found);
      return [found];
    });
  }

  /** A row that says everything stands even if a pattern is ambiguous about its file. */
  private pathClaimsUnlessListed(path: string, listed: Claims, header: Claims): Claims {
    try {
      return this.pathClaims(path, header) ?? {};
    } catch (error) {
      if (IDENTITY_FIELDS.every((field) => field in listed)) return {};
      throw error;
    }
  }

  private complete(
    found: Identification,
    open: readonly Field[],
    fileName: string | undefined,
    summary: MeasurementSummary,
  ): void {
    const { defaults, die_names: dieNames } = this.settings;
    // Where a named die has no position, another source's would put different dies in one place.
    const unplaced = (): readonly Field[] =>
      found.claims.die === undefined ? open : open.filter((field) => field.length > 1);
    take(found, 'header', withPosition(summary.claims, dieNames), [...open, 'die']);
    take(found, 'defaults', defaults, unplaced());
    if (summary.kind === 'monitor') take(found, 'name', { device: MONITORS, setup: MONITORS }, open);
    take(found, 'name', { setup: fileName }, open);
    this.settle(found);
    if (!summary.states.includes('temp_c')) take(found, 'defaults', defaults, ['temp_c']);
  }

  private settle(found: Identification): void {
    const { claims } = found;
    if (claims.device !== undefined) claims.device = this.findDevice(claims.device) ?? claims.device;
    const setup = this.findSetup(claims.setup ?? '');
    if (setup !== undefined) take(found, 'defaults', this.settings.setups[setup]);
  }
}

function take(into: Identification, origin: Origin, claims: Claims, fields: readonly Field[] = FIELDS): void {
  if (Object.keys(claims).length === 0) return;
  for (const field of fields) {
    if (claims[field] === undefined || into.claims[field] !== undefined) continue;
    (into.claims as Record<Field, unknown>)[field] = claims[field];
    into.origins[field] = origin;
  }
}
