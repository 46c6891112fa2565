import { mean, median, sampleVariance } from '@waferline/rf-core';
import { z } from 'zod';
import type { Device } from '../../campaign/device';
import { dieKey } from '../../campaign/identity';
import { groupBy } from '../../group-by';
import { amountOf, isSize, sizeOf } from '../../methods/quantities/definitions';
import { ExpressionError, type Amount, type Reference } from '../../methods/quantities/expression';
import { OUTPUTS } from '../../methods/registry';
import { outputsOf } from '../../pipeline/recipe';
import { QUANTITY_IDS } from '../../verification/quantities';
import type { Case } from '../case';
import type { DieValue } from '../evidence';
import type { DeviceSnapshot, Finding } from '../outcome';
import { compileCondition, type Condition } from '../rules/condition';
import type { Rule } from '../rules/rule-set';
import { MODEL_FIGURES, snapshotOf } from '../simulation/snapshot';
import { isTransistor } from '../simulation/workshop';
import {
  chosenDevices,
  counted,
  defineCheck,
  devicesOption,
  finding,
  nameList,
  shareOfDies,
  within,
} from './check';

/** Over a device's dies. */
const STATISTICS = new Map<string, (values: number[]) => number>([
  ['mean', mean],
  ['median', median],
  ['sigma', (values) => (values.length > 1 ? Math.sqrt(sampleVariance(values)) : NaN)],
  ['min', (values) => values.reduce((a, b) => Math.min(a, b))],
  ['max', (values) => values.reduce((a, b) => Math.max(a, b))],
  ['count', ({ length }) => length],
]);

/** The other prefixes, with the names that each takes. A card's are known only from the library. */
const PREFIXES = new Map<string, readonly string[] | undefined>([
  ['model', MODEL_FIGURES],
  ['previous', MODEL_FIGURES],
  ['rms', QUANTITY_IDS],
  ['card', undefined],
  ['die', undefined],
]);

const unitOf = (name: string): string | undefined => OUTPUTS.get(name)?.unit;
const isByDie = (reference: Reference): boolean => !isSize(reference) && (reference.setup ?? 'die') === 'die';
const isMeasured = (reference: Reference): boolean =>
  isByDie(reference) || STATISTICS.has(reference.setup ?? '');
const spelt = ({ name, setup }: Reference): string => (setup ? `${setup}.${name}` : name);

function compile(text: string): Condition {
  const condition = compileCondition(text, (name) => isSize({ name }) || unitOf(name) !== undefined);
  if (condition.references.length === 0) throw new ExpressionError('uses no parameter');
  for (const { name, setup: prefix } of condition.references) {
    if (prefix === undefined || STATISTICS.has(prefix)) continue;
    if (!PREFIXES.has(prefix))
      throw new ExpressionError(
        `has ${prefix}.${name}; before a dot stands one of ${[...STATISTICS.keys(), ...PREFIXES.keys()].join(', ')}`,
      );
    if (PREFIXES.get(prefix)?.includes(name) === false)
      throw new ExpressionError(
        `has ${prefix}.${name}; after ${prefix} stands one of ${PREFIXES.get(prefix)?.join(', ')}`,
      );
  }
  if (/\brms\.\w+\s*[<>]=?\s*[1-9][\d.]*(?![\d.e]|\s*[%/*])/.test(text))
    throw new ExpressionError('compares an error with a number of 1 or more; write a percentage, as in 15 %');
  // Units are checked now where they are known, and otherwise when the rule runs.
  const units = new Map(
    condition.references.map((one) => [
      one,
      one.setup === 'rms' || one.setup === 'card' || one.setup === 'count' ? '' : unitOf(one.name),
    ]),
  );
  if (condition.references.every((one) => isSize(one) || units.get(one) !== undefined))
    condition.evaluate((one) =>
      isSize(one)
        ? sizeOf(one.name, { widthUm: 1.1, lengthUm: 2.3, fingers: 3, parallel: 5 })
        : amountOf(Math.SQRT2 + condition.references.indexOf(one), units.get(one) ?? ''),
    );
  return condition;
}

/** The results that the rules' expressions read. */
export const measuredParameters = (rules: readonly Rule[]): Set<string> =>
  new Set(
    rules.flatMap(({ kind, options }) =>
      kind === 'expression'
        ? compile(options.assert as string)
            .references.filter(isMeasured)
            .map(({ name }) => name)
        : [],
    ),
  );

interface Subject {
  device: Device;
  values: DieValue[];
  now?: DeviceSnapshot;
  before?: DeviceSnapshot;
}

/** Undefined where the device, or the die, does not have it. */
function lookUp(
  reference: Reference,
  { device, values, now, before }: Subject,
  die: readonly DieValue[] = [],
): Amount | undefined {
  const { name, setup: prefix = 'die' } = reference;
  const known = (value: number | undefined, unit = ''): Amount | undefined =>
    value === undefined || Number.isNaN(value) ? undefined : amountOf(value, unit);
  if (isSize(reference)) return Number.isNaN(sizeOf(name, device).value) ? undefined : sizeOf(name, device);
  if (prefix === 'model' || prefix === 'previous')
    return known((prefix === 'model' ? now : before)?.figures[name], unitOf(name));
  if (prefix === 'rms') return known(now?.errors[name as keyof DeviceSnapshot['errors']]);
  if (prefix === 'card') {
    const found = Object.entries(now?.parameters ?? {}).filter(([key]) =>
      key.endsWith(`.${name.toLowerCase()}`),
    );
    if (new Set(found.map(([, value]) => value)).size > 1)
      throw new ExpressionError(`has card.${name}, which may be ${found.map(([key]) => key).join(' or ')}`);
    return known(found[0]?.[1]);
  }
  const own = (prefix === 'die' ? die : values).filter(({ parameter }) => parameter === name);
  const setups = [...new Set(own.map(({ setup }) => setup))];
  if (setups.length > 1)
    throw new ExpressionError(
      `has ${name}, which is in the setups ${setups.join(', ')}; give the rule its setups`,
    );
  if (prefix === 'count') return known(own.length);
  return own.length === 0
    ? undefined
    : known((STATISTICS.get(prefix) ?? mean)(own.map(({ value }) => value)), own[0].unit);
}

function judge(
  text: string,
  { references, evaluate }: Condition,
  subject: Subject,
  coverage: number,
): Finding {
  const { name } = subject.device;
  const overall = new Map(
    references.filter((one) => !isByDie(one)).map((one) => [one, lookUp(one, subject)]),
  );
  const amountsOn = (die?: DieValue[]): Map<Reference, Amount | undefined> =>
    new Map(
      references.map((one) => [
        one,
        overall.get(one) ?? (isByDie(one) ? lookUp(one, subject, die) : undefined),
      ]),
    );
  const dies = references.some(isByDie) ? [...groupBy(subject.values, dieKey).values()] : [undefined];
  const truths = dies.flatMap((die) => {
    const amounts = amountsOn(die);
    return [...amounts.values()].includes(undefined)
      ? []
      : { die: die?.[0], ...evaluate((one) => amounts.get(one) as Amount) };
  });
  if (truths.length === 0) {
    const missing = [...amountsOn(dies[0])].flatMap(([one, amount]) => (amount ? [] : spelt(one)));
    return finding(name, text, 'no-data', { note: `It has no ${[...new Set(missing)].join(' and no ')}.` });
  }
  const broken = truths.filter(({ holds }) => !holds);
  const { die, shown } = broken[0] ?? truths[0];
  if (!die)
    return finding(name, text, broken.length > 0 ? 'fail' : 'pass', {
      ...shown,
      ...(shown?.unit === '' && /%/.test(text) && { unit: '%' }),
    });
  const note = `${truths.length - broken.length} of ${counted(truths.length, 'die')}${broken.length > 0 ? `; not ${die.lot}/${die.wafer} (${die.x}, ${die.y})${broken.length > 1 ? ', among others' : ''}` : ''}.`;
  return within(name, `Dies with ${text}`, (truths.length - broken.length) / truths.length, {
    low: coverage,
    unit: '%',
    note,
  });
}

async function subjectsOf(
  subject: Case,
  isChosen: (device: Device) => boolean,
  setups: string[] | undefined,
): Promise<Subject[]> {
  const { inputs, evidence } = subject;
  const snapshot = await snapshotOf(subject);
  return inputs.definition.devices.filter(isChosen).map((device) => ({
    device,
    values: (evidence.values.get(device.name) ?? []).filter(({ setup }) => setups?.includes(setup) ?? true),
    now: snapshot.devices.find(({ name }) => name === device.name),
    before: inputs.previous?.snapshot.devices.find(({ name }) => name === device.name),
  }));
}

export const expression = defineCheck({
  kind: 'expression',
  group: 'own',
  words: ['devices', 'as the rule asks', 'not as the rule asks'],
  title: 'Your own rule',
  description:
    'A comparison with units that must hold for each device, such as abs(model.ft_peak / median.ft_peak - 1) < 5 %.',
  options: z.object({
    assert: z
      .string({ error: 'must be a comparison, as in ft_peak > 300 GHz' })
      .superRefine((text, context) => {
        try {
          compile(text);
        } catch (error) {
          if (!(error instanceof ExpressionError)) throw error;
          context.addIssue({ code: 'custom', message: error.message });
        }
      })
      .describe(
        'A bare parameter is judged on each die. Prefixes: mean, median, sigma, min, max and count over dies; model, previous, rms and card of the library.',
      ),
    devices: devicesOption.describe('Only these devices; * stands for any text. By default the transistors.'),
    setups: nameList('[spar_vce]').optional().describe('Results are taken from these setups only.'),
    coverage: shareOfDies().prefault('100 %').describe('The share of dies on which it must hold.'),
  }),

  async run(subject, { assert: text, devices, setups, coverage }) {
    const condition = compile(text);
    const chosen = chosenDevices(subject, devices);
    const subjects = await subjectsOf(
      subject,
      (device) => (devices ? chosen.has(device.name) : isTransistor(device)),
      setups,
    );
    const measured = [...subject.evidence.values.values()].flat();
    const known = new Set([...outputsOf(subject.settings), ...measured].map(({ parameter }) => parameter));
    const isUnknown = (one: Reference): boolean =>
      isMeasured(one)
        ? !known.has(one.name)
        : one.setup === 'card' &&
          !subjects.some(({ now }) =>
            Object.keys(now?.parameters ?? {}).some((key) => key.endsWith(`.${one.name.toLowerCase()}`)),
          );
    const misspelt = [
      ...condition.references
        .filter(isUnknown)
        .map((one) => finding(spelt(one), text, 'fail', { note: 'There is no such parameter.' })),
      ...(setups ?? [])
        .filter((name) => measured.length > 0 && !measured.some(({ setup }) => setup === name))
        .map((name) => finding(name, text, 'fail', { note: 'No setup of this name has these results.' })),
    ];
    const findings = subjects.map((one) => {
      try {
        return judge(text, condition, one, coverage);
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        return finding(one.device.name, text, 'fail', { note: `The expression ${error.message}.` });
      }
    });
    return {
      findings: [...chosen.faults, ...misspelt, ...findings],
      lacking: 'No device has all that the expression uses.',
    };
  },
});
