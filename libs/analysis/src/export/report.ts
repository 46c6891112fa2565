import { formatQuantity, mean, median, sampleVariance } from '@waferline/rf-core';
import type { Campaign } from '../campaign/campaign';
import { dummyNames, isDummy } from '../campaign/device';
import { compareSetups, dieKey, setupKey, waferKey } from '../campaign/identity';
import { resolveSettings } from '../campaign/settings';
import { FLAGS, type Flag, type Problem } from '../findings';
import { groupBy } from '../group-by';
import { METHODS } from '../methods/registry';
import type { Analysis } from '../pipeline/analyse-campaign';
import type { Result } from '../pipeline/run-step';
import { compareDeviceParameters } from '../pipeline/result-order';
import { runStudies } from '../pipeline/studies';
import { variationSections } from '../variation/report';
import { figureSection } from './figure-section';
import { escapeHtml, page, tableSection, withContents } from './html';
import { mismatchSections } from './mismatch';

const MOST_PROBLEMS = 500;

const percent = (fraction: number | null): string =>
  fraction === null || !Number.isFinite(fraction) ? '–' : `${(100 * fraction).toFixed(2)} %`;

/** The analysis as one HTML page that needs no other file. */
export function renderReport(title: string, campaign: Campaign, analysis: Analysis): string {
  const sections = [
    problemSection(analysis.problems),
    mismatchSections(campaign, analysis),
    variationSections(campaign, analysis),
    parameterSection(analysis.results),
    ...runStudies(analysis.results, campaign.devices).map((study) =>
      figureSection(study.title, study.description, study),
    ),
    binSection(analysis),
    analysis.bins ? '' : idleSetupSection(campaign, analysis.results),
    flagSection(analysis),
    methodSection(campaign, analysis.results),
  ];
  return page(title, summary(campaign, analysis) + withContents(sections.join('')));
}

function summary({ files }: Campaign, { results, problems, bins }: Analysis): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const counts = {
    Wafers: new Set(files.map(waferKey)).size,
    Dies: new Set(files.map(dieKey)).size,
    Files: files.length,
    Results: results.length,
    Flagged: results.filter(({ flags }) => flags.length > 0).length,
    Errors: errors,
    Warnings: problems.length - errors,
  };
  const tiles = Object.entries(counts).map(
    ([name, count]) =>
      `<div${name === 'Errors' && count > 0 ? ' class="alert"' : ''}><dt>${name}</dt><dd>${count}</dd></div>`,
  );
  return `<p>Waferline analysis${bins ? escapeHtml(` of the dies in bins ${bins.join(', ')}`) : ''}</p><dl>${tiles.join('')}</dl>\n`;
}

export function problemSection(problems: Problem[]): string {
  const more =
    problems.length > MOST_PROBLEMS ? ` problems.csv has ${problems.length - MOST_PROBLEMS} more.` : '';
  return tableSection(
    'Problems',
    `A file with an error gave no results.${more}`,
    [
      { title: 'Severity', text: (row) => row.severity },
      { title: 'File', text: (row) => row.file },
      { title: 'Line', text: (row) => row.line, numeric: true },
      { title: 'Cause', text: (row) => row.message },
    ],
    problems.toSorted((a, b) => a.severity.localeCompare(b.severity)).slice(0, MOST_PROBLEMS),
  );
}

function flagCounts(rows: readonly { flags: Flag[] }[]): string {
  const byCode = groupBy(
    rows.flatMap(({ flags }) => flags),
    ({ code }) => code,
  );
  return [...byCode].map(([code, flags]) => `${code} (${flags.length})`).join(', ');
}

function parameterSection(results: Result[]): string {
  const groups = groupBy(results, ({ device, setup, parameter }) => `${device}\n${setup}\n${parameter}`);
  const rows = [...groups.values()]
    .map((group) => ({ ...group[0], group, values: group.map(({ value }) => value).sort((a, b) => a - b) }))
    .sort(compareDeviceParameters);
  return tableSection(
    'Parameters',
    'Over all dies, flagged and excluded values included. Values describe the structure as measured.',
    [
      { title: 'Device', text: (row) => row.device },
      { title: 'Setup', text: (row) => row.setup },
      { title: 'Parameter', text: (row) => row.parameter },
      { title: 'Dies', text: ({ values }) => values.length, numeric: true },
      { title: 'Least', text: ({ values, unit }) => formatQuantity(values[0], unit, 4), numeric: true },
      { title: 'Median', text: ({ values, unit }) => formatQuantity(median(values), unit, 4), numeric: true },
      {
        title: 'Greatest',
        text: ({ values, unit }) => formatQuantity(values[values.length - 1], unit, 4),
        numeric: true,
      },
      {
        title: 'σ/mean',
        text: ({ values }) => percent(Math.sqrt(sampleVariance(values)) / Math.abs(mean(values))),
        numeric: true,
      },
      { title: 'Flags', text: ({ group }) => flagCounts(group) },
    ],
    rows,
  );
}

function binSection({ dies }: Analysis): string {
  const mapped = dies.filter(({ onMap }) => onMap !== null);
  const binOf = ({ onMap, bin }: (typeof dies)[number]): string =>
    bin ?? (onMap ? 'not probed' : 'off the map');
  return tableSection(
    'Bins',
    'The measured dies of wafers that have a map. dies.csv lists each.',
    [
      { title: 'Wafer', text: ([die]) => `${die.lot}/${die.wafer}` },
      { title: 'Bin', text: ([die]) => binOf(die) },
      { title: 'Dies', text: (group) => group.length, numeric: true },
    ],
    [...groupBy(mapped, (die) => `${waferKey(die)}\n${binOf(die)}`).values()],
  );
}

function idleSetupSection({ files, devices }: Campaign, results: Result[]): string {
  // A setup's results lie together.
  const fruitful = new Set(
    results.filter((one, i) => i === 0 || compareSetups(one, results[i - 1]) !== 0).map(setupKey),
  );
  const dummies = dummyNames(devices);
  const idle = files.filter((file) => !dummies.has(file.device) && !fruitful.has(setupKey(file)));
  return tableSection(
    'Setups without values',
    'These have a problem listed above, or hold no data that a method needs.',
    [
      { title: 'Device', text: ([file]) => file.device },
      { title: 'Setup', text: ([file]) => file.setup },
      { title: 'Dies', text: (group) => new Set(group.map(dieKey)).size, numeric: true },
      { title: 'First file', text: ([file]) => file.path },
    ],
    [...groupBy(idle, ({ device, setup }) => `${device}\n${setup}`).values()],
  );
}

function flagSection({ results, mismatch }: Analysis): string {
  const codes = new Set([...results, ...mismatch].flatMap(({ flags }) => flags.map(({ code }) => code)));
  return tableSection(
    'Flags',
    'A flagged value is kept, and passes its flag on to the mismatch that it enters.',
    [
      { title: 'Flag', text: (code) => code },
      { title: 'Meaning', text: (code) => FLAGS[code] },
    ],
    [...codes],
  );
}

function methodSection({ devices, settings }: Campaign, results: Result[]): string {
  const { methodOptions, interpolate_dummies } = resolveSettings(settings);
  const [usedMethods, measured] = [
    new Set(results.map(({ method }) => method)),
    new Set(results.map(({ device }) => device)),
  ];
  const transistors = devices.filter(({ name, kind }) => measured.has(name) && !isDummy(kind));
  const deembeddings = [...groupBy(transistors, ({ deembed }) => deembed)].map(([id, members]) => [
    `De-embedding: ${id ?? 'none'}`,
    members.map(({ name }) => name).join(', '),
    id ? `interpolate_dummies = ${interpolate_dummies}` : '',
  ]);
  const methods = METHODS.filter(({ id }) => usedMethods.has(id)).map(({ id, title, version, outputs }) => [
    `${title}, version ${version}`,
    outputs.map(({ parameter }) => parameter).join(', '),
    Object.entries(methodOptions[id])
      .filter(([name, value]) => name !== 'outputs' && value != null)
      .map(describeOption)
      .join('; '),
  ]);
  return tableSection(
    'Methods',
    'Options are in SI units, with their defaults filled in.',
    ['Method', 'For', 'Options'].map((title, i) => ({ title, text: (row: string[]) => row[i] })),
    [...deembeddings, ...methods],
  );
}

function describeOption([name, value]: [string, unknown]): string {
  const print = (part: unknown): string =>
    typeof part === 'number' && part >= 1e4 ? part.toExponential().replace('+', '') : String(part);
  if (typeof value === 'object' && !Array.isArray(value)) return `${name} = ${JSON.stringify(value)}`;
  return `${name} = ${[value].flat().map(print).join(' to ')}`;
}
