import { Injectable } from '@nestjs/common';
import {
  comparisonCharts,
  dieKey,
  groupBy,
  libraryChanges,
  pointRows,
  POINTS_CSV,
  QUANTITY_IDS,
  renderVerification,
  setupKey,
  temperatureCharts,
  type Verification as Findings,
} from '@waferline/analysis';
import { StoredVerification, type Basis, type VerificationRow } from '@waferline/catalogue';
import { csvLine } from '@waferline/formats';
import { found, fromJson, type Actor } from '@waferline/platform';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { LibraryChanges, VerificationDetail } from './findings.types';
import { serial } from './libraries.service';
import { presentErrors } from './present';
import { verificationRow } from './verifications.service';

/** A verification, by its project's slug and its number. */
export interface VerificationKey {
  project: string;
  number: unknown;
}

export const baselineFilter = z.object({
  baseline: serial.optional().describe('The number of a verification to compare it with.'),
});

const coordinate = z.coerce.number().int().optional();

export const detailQuery = baselineFilter.extend({
  device: text,
  quantity: z.enum(QUANTITY_IDS),
  setup: text.optional().describe('Draw this setup only.'),
  lot: text.optional().describe('With wafer, x and y: the first die that matches is drawn.'),
  wafer: text.optional(),
  x: coordinate,
  y: coordinate,
});

const CAVEATS: Record<keyof Basis, string> = {
  measurements: 'The two were not verified on the same measurements.',
  devices: 'The device table changed between the two.',
  settings: 'Settings that bear on verification, such as limits or exclusions, changed between the two.',
  program: 'The two were verified by different versions of Waferline.',
};

/** What a verification that has ended found: its errors, plots, files, and differences from another. */
@Injectable()
export class FindingsService extends TenantService {
  async document(actor: Actor, key: VerificationKey): Promise<Findings> {
    return (await this.open(actor, key)).stored.verification;
  }

  async detail(actor: Actor, key: VerificationKey, query: object): Promise<VerificationDetail> {
    const { device, quantity, setup, baseline, ...place } = parseFilter(detailQuery, query);
    const { stored } = await this.open(actor, key);
    const entries = (await stored.index()).filter(
      (entry) =>
        entry.device === device &&
        entry.quantities.includes(quantity) &&
        (setup ?? entry.setup) === entry.setup,
    );
    const byDie = groupBy(entries, dieKey);
    const dies = Array.from(byDie.values(), ([{ lot, wafer, x, y }]) => ({ lot, wafer, x, y }));
    const die = found(
      dies.find((one) =>
        (['lot', 'wafer', 'x', 'y'] as const).every((field) => (place[field] ?? one[field]) === one[field]),
      ),
      `${quantity} of ${device}${dies.length > 0 ? ' on this die' : ''}${setup === undefined ? '' : ` in setup ${setup}`}`,
    );
    const other =
      baseline === undefined ? undefined : (await this.open(actor, { ...key, number: baseline })).stored;
    const earlier = new Map((await other?.index())?.map((entry) => [setupKey(entry), entry]));

    const { setups } = stored.verification;
    const charts = [];
    const notes = [];
    for (const entry of byDie.get(dieKey(die)) ?? []) {
      const before = earlier.get(setupKey(entry));
      if (other && !before?.quantities.includes(quantity))
        notes.push(`The baseline has no curves of ${entry.setup} on this die.`);
      charts.push(
        ...comparisonCharts(
          await stored.comparison(entry),
          quantity,
          before && (await other?.comparison(before)),
        ),
      );
    }
    return {
      setups: setups.filter((row) => row.device === device && row.quantity === quantity).map(presentErrors),
      dies,
      die,
      charts: [...charts, ...temperatureCharts(setups, device, quantity)],
      notes,
    };
  }

  async changes(actor: Actor, key: VerificationKey, baseline: unknown): Promise<LibraryChanges> {
    const [before, after] = [
      await this.open(actor, { ...key, number: baseline }),
      await this.open(actor, key),
    ];
    const changes = libraryChanges(before.stored.verification, after.stored.verification);
    const [a, b] = [before, after].map(({ row }) => fromJson<Basis>(row.basis));
    const differing = (Object.keys(CAVEATS) as (keyof Basis)[]).filter((kind) => a[kind] !== b[kind]);
    return { ...changes, caveats: [...differing.map((kind) => CAVEATS[kind]), ...changes.caveats] };
  }

  /** The lines of points.csv, a setup at a time. */
  async points(actor: Actor, key: VerificationKey): Promise<AsyncIterable<string>> {
    const { stored } = await this.open(actor, key);
    const index = await stored.index();
    return (async function* (): AsyncGenerator<string> {
      yield csvLine(POINTS_CSV.columns);
      for (const entry of index)
        yield pointRows(await stored.comparison(entry))
          .map((row) => csvLine(POINTS_CSV.cells(row)))
          .join('');
    })();
  }

  async report(actor: Actor, key: VerificationKey, query: object): Promise<string> {
    const { baseline } = parseFilter(baselineFilter, query);
    const drawn = await (await this.open(actor, key)).stored.drawn();
    const other = baseline === undefined ? undefined : await this.open(actor, { ...key, number: baseline });
    return renderVerification(key.project, drawn, await other?.stored.drawn(drawn));
  }

  private async open(
    actor: Actor,
    { project, number }: VerificationKey,
  ): Promise<{ row: VerificationRow; stored: StoredVerification }> {
    const row = await this.as(actor, (tx) => verificationRow(tx, project, number));
    return { row, stored: await StoredVerification.open(this.platform.store, row) };
  }
}
