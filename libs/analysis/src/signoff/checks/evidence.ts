import { z } from 'zod';
import { FLAGS, type FlagCode } from '../../findings';
import { groupBy } from '../../group-by';
import { WHOLE } from '../present/findings';
import { describeProblem } from '../silicon';
import { isTransistor } from '../simulation/workshop';
import { chosenDevices, count, counted, defineCheck, devicesOption, finding, within } from './check';

const LEVELS = { dies: 'Dies', wafers: 'Wafers', lots: 'Lots' };

export const sample = defineCheck({
  kind: 'sample',
  group: 'evidence',
  words: ['counts', 'large enough', 'too small'],
  title: 'Number of dies, wafers and lots',
  description: 'Each transistor has results on so many dies, wafers and lots. Excluded ones do not count.',
  options: z.object({
    dies: count(1).default(20).describe('The fewest dies.'),
    wafers: count(1).default(3).describe('The fewest wafers.'),
    lots: count(1).default(2).describe('The fewest lots.'),
    devices: devicesOption,
  }),

  run(subject, options) {
    const chosen = chosenDevices(subject, options.devices);
    const devices = subject.inputs.definition.devices.filter((device) =>
      options.devices ? chosen.has(device.name) : isTransistor(device),
    );
    const findings = devices.flatMap(({ name }) =>
      (Object.keys(LEVELS) as (keyof typeof LEVELS)[]).map((level) =>
        within(name, LEVELS[level], subject.evidence.coverage.get(name)?.[level].size ?? 0, {
          low: options[level],
        }),
      ),
    );
    return { findings: [...chosen.faults, ...findings], lacking: 'The campaign has no transistor.' };
  },
});

export const stale = defineCheck({
  kind: 'stale',
  group: 'evidence',
  words: ['items', 'up to date', 'stale'],
  title: 'Freshness of the results',
  description: 'Every result has been computed from the present files, devices, settings and methods.',
  options: z.object({}),

  run({ inputs, evidence: { counts } }) {
    const findings = inputs.stale.map(({ subject, reason }) =>
      finding(subject, 'Stale results', 'fail', { note: reason }),
    );
    const current = finding(WHOLE, 'Stale results', 'pass', {
      value: 0,
      high: 0,
      note: `None of ${counted(counts.results, 'result')} is stale.`,
    });
    return {
      findings: findings.length > 0 || counts.results === 0 ? findings : [current],
      lacking: 'The measurements gave no results.',
    };
  },
});

export const files = defineCheck({
  kind: 'files',
  group: 'evidence',
  words: ['files', 'in use', 'not in use'],
  title: 'Use of every file',
  description:
    'No measurement is missing from the evidence because its file could not be read or de-embedded.',
  options: z.object({}),

  run({ evidence: { problems, counts } }) {
    const errors = groupBy(
      problems.filter(({ severity }) => severity === 'error'),
      describeProblem,
    );
    const findings = [...errors.values()].map(([{ file, line, message }]) =>
      finding(line === undefined ? file : `${file}:${line}`, 'Not used', 'fail', { note: message }),
    );
    const used = finding(WHOLE, 'Files with errors', 'pass', {
      value: 0,
      high: 0,
      note: `None of ${counted(counts.files, 'file')} has an error.`,
    });
    return {
      findings: findings.length > 0 || counts.files === 0 ? findings : [used],
      lacking: 'There are no files.',
    };
  },
});

const CODES = Object.keys(FLAGS) as FlagCode[];

export const flags = defineCheck({
  kind: 'flags',
  group: 'evidence',
  words: ['kinds of flag', 'reviewed', 'awaiting review'],
  title: 'Review of flags',
  description:
    'Someone has reviewed each kind of flag on the results. A review holds until the results with that flag change.',
  options: z.object({
    ignore: z
      .array(z.enum(CODES, { error: 'must list codes of flags, such as peak-at-edge' }))
      .default([])
      .describe('Flags that need no review.'),
  }),

  run({ inputs, evidence }, { ignore }) {
    const findings = [...evidence.flags]
      .filter(([code]) => !ignore.includes(code as FlagCode))
      .map(([code, { count: value, devices, example, note, digest }]) => {
        const review = inputs.flagReviews.findLast((one) => one.code === code && one.digest === digest);
        const { lot, wafer, x, y, device, setup, parameter } = example;
        const instance = `On ${counted(devices.size, 'device')}, such as ${parameter} of ${device} in ${setup}, ${lot}/${wafer} (${x}, ${y}): ${note}`;
        return finding(code, 'Flagged results', review ? 'pass' : 'fail', {
          value,
          note: review ? `Reviewed by ${review.by} on ${review.at.slice(0, 10)}: ${review.note}` : instance,
          flag: { code, digest },
        });
      });
    const none = finding(WHOLE, 'Flagged results', 'pass', {
      value: 0,
      note: 'No result has a flag that needs review.',
    });
    return {
      findings: findings.length > 0 || evidence.counts.results === 0 ? findings : [none],
      lacking: 'The measurements gave no results.',
    };
  },
});
