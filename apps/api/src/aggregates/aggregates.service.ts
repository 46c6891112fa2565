import { Injectable } from '@nestjs/common';
import { csvTable, flagCodes, toCsv } from '@waferline/analysis';
import { groupHistograms, groupStatistics, pairedValues, type GroupStatistics } from '@waferline/catalogue';
import type { Actor } from '@waferline/platform';
import type { Project } from '../projects/projects.types';
import { ReadingsService } from '../projects/readings.service';
import type { Histograms, PairedValues } from './aggregates.types';
import { histogramQuestion, pairedQuestion, statisticsQuestion } from './questions';

const CSV_FIELDS = [
  ...(['lot', 'wafer', 'device', 'setup', 'parameter', 'unit', 'n', 'excluded', 'mean', 'sigma'] as const),
  ...(['min', 'q1', 'median', 'q3', 'max', 'whiskerLow', 'whiskerHigh', 'outliers'] as const),
  ...(['limitLow', 'limitHigh', 'outside'] as const),
];
const STATISTICS_CSV = csvTable<GroupStatistics>({
  ...Object.fromEntries(
    CSV_FIELDS.map((field) => [
      field.replace(/[A-Z]/, '_$&').toLowerCase(),
      (row: GroupStatistics) => row[field],
    ]),
  ),
  flags: (row) => flagCodes(row.flags),
});

/** In GraphQL, null stands for absent at any depth. */
const withoutNulls = (args: object): unknown =>
  JSON.parse(JSON.stringify(args, (_, value: unknown) => value ?? undefined));

/** Figures of many results. */
@Injectable()
export class AggregatesService {
  constructor(private readonly readings: ReadingsService) {}

  statistics(actor: Actor, project: Project, args: object): ReturnType<typeof groupStatistics> {
    const { by, selection, ...filter } = statisticsQuestion.parse(withoutNulls(args));
    return this.readings.read(actor, project, (reading) =>
      groupStatistics(reading, { filter, by, selection }),
    );
  }

  /** A file has no place for the flags of the whole, so each row says if dies were left out for want of a bin. */
  async statisticsCsv(actor: Actor, project: Project, args: object): Promise<string> {
    const { rows, flags } = await this.statistics(actor, project, args);
    const unbinned = flags.filter(({ code }) => code === 'dies-without-bin');
    return toCsv(
      STATISTICS_CSV,
      rows.map((row) => ({ ...row, flags: [...row.flags, ...unbinned] })),
    );
  }

  histograms(actor: Actor, project: Project, args: object): Promise<Histograms> {
    const { by, selection, intervals, ...filter } = histogramQuestion.parse(withoutNulls(args));
    return this.readings.read(actor, project, (reading) =>
      groupHistograms(reading, { filter, by, selection, intervals }),
    );
  }

  pairedValues(actor: Actor, project: Project, args: object): Promise<PairedValues> {
    const { device, setup, parameter, unit, selection, most, ...others } = pairedQuestion.parse(
      withoutNulls(args),
    );
    const { againstDevice = device, againstSetup = setup, againstParameter, againstUnit, ...filter } = others;
    const x = { device: againstDevice, setup: againstSetup, parameter: againstParameter, unit: againstUnit };
    const y = { device, setup, parameter, unit };
    return this.readings.read(actor, project, (reading) =>
      pairedValues(reading, { filter, x, y, selection, most }),
    );
  }
}
