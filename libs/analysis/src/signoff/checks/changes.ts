import { z } from 'zod';
import { percentage } from '../../campaign/quantity';
import { groupBy } from '../../group-by';
import { categoryAxis, chart, linearAxis } from '../../methods/charts';
import { OUTPUTS } from '../../methods/registry';
import { isSame } from '../../pipeline/analyse-wafer';
import { QUANTITY_IDS, quantityOf } from '../../verification/quantities';
import type { Case } from '../case';
import type { DeviceSnapshot, Finding, SignOff } from '../outcome';
import { formatAmount } from '../present/findings';
import { MODEL_FIGURES, snapshotOf } from '../simulation/snapshot';
import {
  chosenDevices,
  counted,
  defineCheck,
  devicesOption,
  finding,
  fits,
  nameList,
  within,
  type Judgement,
} from './check';

type Setting = keyof SignOff['snapshot']['window'];

/** Compares each device with its namesake in the previous release, unless one of the `settings` has changed since. */
async function againstPrevious(
  subject: Case,
  patterns: string[] | undefined,
  settings: Setting[],
  compare: (before: DeviceSnapshot, after: DeviceSnapshot) => Finding[],
): Promise<Judgement> {
  const { previous } = subject.inputs;
  if (!previous) return { findings: [], lacking: 'There is no previous release.' };
  const now = await snapshotOf(subject);
  const moved = settings.filter((name) => !isSame(previous.snapshot.window[name], now.window[name]));
  if (moved.length > 0)
    return {
      findings: [],
      lacking: `${previous.name} was judged with another ${moved.join(' and ')}, so its figures do not compare.`,
    };
  const chosen = chosenDevices(subject, patterns);
  const names = [...new Set([...now.devices, ...previous.snapshot.devices].map(({ name }) => name))].filter(
    chosen.has,
  );
  const findings = names.flatMap((device) => {
    const [before, after] = [previous.snapshot, now].map(({ devices }) =>
      devices.find(({ name }) => name === device),
    );
    if (before && after) return compare(before, after);
    return before
      ? finding(device, 'Device', 'fail', {
          note: `It was in ${previous.name}, and cannot be simulated now.`,
        })
      : finding(device, 'Device', 'no-data', { note: `It was not in ${previous.name}.` });
  });
  return {
    findings: [...chosen.faults, ...findings],
    lacking: `It has nothing in common with ${previous.name}.`,
    remark: `Against ${previous.name}.`,
  };
}

/** Of a value that may be missing, or zero, on either side. */
function change(
  subject: string,
  label: string,
  before: number | undefined,
  after: number | undefined,
  limit: number,
  unit: string,
): Finding {
  const [from, to] = [before, after].map((value) =>
    value === undefined ? 'none' : unit ? formatAmount(value, unit) : String(Number(value.toPrecision(5))),
  );
  const relative = before === after ? 0 : (after ?? NaN) / (before ?? NaN) - 1;
  return within(subject, label, relative, {
    low: -limit,
    high: limit,
    unit: '%',
    note: `From ${from} to ${to}.`,
  });
}

/** Those of other sections are named after them, and are listed if either release has them apart from its own section's. */
function parametersOfBoth(...both: DeviceSnapshot[]): Map<string, number>[] {
  const sections = Object.keys(both[0].sections).filter((name) => Object.hasOwn(both[1].sections, name));
  return both.map(({ parameters, sections: own }) => {
    const others = sections.flatMap((section) =>
      Object.keys({ ...both[0].sections[section], ...both[1].sections[section] }).flatMap(
        (name): [string, number][] => {
          const value = own[section][name] ?? parameters[name];
          return value === undefined ? [] : [[`${section}: ${name}`, value]];
        },
      ),
    );
    return new Map([...Object.entries(parameters), ...others]);
  });
}

export const parameterChanges = defineCheck({
  kind: 'parameter-changes',
  group: 'change',
  words: ['changes', 'within the limit', 'beyond the limit'],
  title: 'Change in parameters',
  description:
    "Each value of a device's cards and elements, at 27 °C and in every section, against the previous release.",
  options: z.object({
    limit: percentage().prefault('10 %').describe('The largest change either way.'),
    ignore: nameList('[rth, "*.tf"]').optional().describe('Parameters that may change freely.'),
    devices: devicesOption,
  }),

  run: (subject, { limit, ignore = [], devices }) =>
    againstPrevious(subject, devices, [], (before, after) => {
      const [old, now] = parametersOfBoth(before, after);
      const names = [...new Set([...now.keys(), ...old.keys()])].filter(
        (name) => !ignore.some((pattern) => fits(pattern, name) || fits(`*.${pattern}`, name)),
      );
      const changes = names
        .map((name) => change(after.name, name, old.get(name), now.get(name), limit, ''))
        .filter(({ value }) => value === null || Math.abs(value) > 1e-12);
      const lost = Object.keys(before.sections).filter((name) => !Object.hasOwn(after.sections, name));
      changes.push(
        ...lost.map((name) =>
          finding(after.name, `Section ${name}`, 'fail', { note: 'It no longer gives this device.' }),
        ),
      );
      return changes.length > 0
        ? changes
        : [
            finding(after.name, 'Parameters', 'pass', {
              value: 0,
              unit: '%',
              note: `None of ${counted(names.length, 'parameter')} changed.`,
            }),
          ];
    }),
});

export const figureChanges = defineCheck({
  kind: 'figure-changes',
  group: 'change',
  words: ['figures', 'within the limit of change', 'changed beyond the limit'],
  title: 'Change in simulated figures',
  description:
    'Ic, Ib and β at dc_vbe, the capacitances at zero bias, and peak fT and fmax at Vce = 1.2 V, against the previous release.',
  options: z.object({
    limit: percentage().prefault('5 %').describe('The largest change either way.'),
    devices: devicesOption,
  }),

  async run(subject, { limit, devices }) {
    const judgement = await againstPrevious(
      subject,
      devices,
      ['spot_frequency', 'capacitance_band', 'dc_vbe'],
      (before, after) =>
        MODEL_FIGURES.filter((name) => name in before.figures || name in after.figures).map((name) => {
          const { label = name, unit = '' } = OUTPUTS.get(name) ?? {};
          return change(after.name, label, before.figures[name], after.figures[name], limit, unit);
        }),
    );
    const known = judgement.findings.filter(({ value }) => value !== null);
    const labels = [...new Set(known.map(({ label }) => label))];
    const series = [...groupBy(known, (one) => one.subject)].map(([label, own]) => ({
      label,
      style: 'points' as const,
      x: own.map((one) => labels.indexOf(one.label)),
      y: own.map(({ value }) => value ?? NaN),
    }));
    const charts = known.some(({ value }) => value !== 0)
      ? chart('changes', categoryAxis('Figure', labels), linearAxis('Change', '%'), series, 1)
      : [];
    return {
      ...judgement,
      charts: charts.map((one) => ({
        ...one,
        title: `Simulated figures against ${subject.inputs.previous?.name}`,
      })),
    };
  },
});

export const errorChanges = defineCheck({
  kind: 'error-changes',
  group: 'change',
  words: ['errors', 'not much larger', 'larger than before'],
  title: 'Change in errors against silicon',
  description: "Each RMS error against the previous release's. New measurements move it too.",
  options: z.object({
    growth: percentage().prefault('3 %').describe('The most that an error may grow, in percentage points.'),
    devices: devicesOption,
  }),

  run: (subject, { growth, devices }) =>
    againstPrevious(
      subject,
      devices,
      ['verify_vbe', 'verify_vce', 'spot_frequency', 'capacitance_band'],
      (before, after) =>
        QUANTITY_IDS.flatMap((id) => {
          const [from, to] = [before.errors[id], after.errors[id]];
          if (from === undefined) return [];
          const note = `From ${formatAmount(from, '%')} to ${to === undefined ? 'none' : formatAmount(to, '%')}.`;
          const label = `${quantityOf(id).label}, growth of the RMS error in points`;
          return to === undefined
            ? finding(after.name, label, 'no-data', { note })
            : within(after.name, label, to - from, { high: growth, unit: '%', note });
        }),
    ),
});
