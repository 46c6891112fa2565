import { z } from 'zod';
import { percentage } from '../../campaign/quantity';
import type { Chart } from '../../methods/charts';
import type { Case } from '../case';
import type { CheckGroup, Finding } from '../outcome';

export interface Judgement {
  findings: Finding[];
  /** Why there is nothing to judge. It is shown if no finding passes or fails. */
  lacking: string;
  /** Added to the summary. */
  remark?: string;
  charts?: Chart[];
}

/** A kind of check. A rule is one of these with its options. */
export interface Check<Options extends z.ZodObject = z.ZodObject> {
  kind: string;
  group: CheckGroup;
  title: string;
  description: string;
  /** What its findings are, and what is so of those that hold and of those that do not: `3 of 10 errors are beyond their limits`. */
  words: [things: string, holding: string, broken: string];
  options: Options;
  run(subject: Case, options: z.output<Options>): Promise<Judgement> | Judgement;
}

export const defineCheck = <Options extends z.ZodObject>(check: Check<Options>): Check =>
  check as unknown as Check;

type Particulars = Partial<Pick<Finding, 'low' | 'high' | 'unit' | 'note' | 'flag'>>;

export const finding = (
  subject: string,
  label: string,
  verdict: Finding['verdict'],
  { value = null, ...particulars }: Particulars & { value?: number | null } = {},
): Finding => ({
  subject,
  label,
  verdict,
  value: Number.isFinite(value) ? value : null,
  low: null,
  high: null,
  unit: '',
  note: '',
  ...particulars,
});

/** A value against its range, ends included. NaN fails. */
export function within(subject: string, label: string, value: number, particulars: Particulars): Finding {
  const isWithin = value >= (particulars.low ?? -Infinity) && value <= (particulars.high ?? Infinity);
  return finding(subject, label, isWithin ? 'pass' : 'fail', { value, ...particulars });
}

export const nameList = (example: string): z.ZodType<string[], unknown> =>
  z
    .array(z.coerce.string().min(1).max(200), { error: `must be a list in brackets, as in ${example}` })
    .min(1, `must not be empty; write it as in ${example}`)
    .max(200);

export const count = (least: number): z.ZodNumber =>
  z.int({ error: `must be a whole number from ${least}` }).min(least);

export const shareOfDies = (): z.ZodType<number, string> =>
  percentage().refine((share) => share > 0 && share <= 1, 'must be above 0 % and at most 100 %');

export const devicesOption = nameList('[T01, "npn_*"]')
  .optional()
  .describe('Only these devices; * stands for any text.');

/** Whether a name fits a pattern in which `*` stands for any text, in time linear in the name for each `*`. */
export function fits(pattern: string, name: string): boolean {
  const [first, ...others] = pattern.toLowerCase().split('*');
  const last = others.pop();
  const text = name.toLowerCase();
  if (last === undefined) return text === first;
  let at = text.startsWith(first) ? first.length : Infinity;
  for (const part of others) {
    const found = text.indexOf(part, at);
    at = found < 0 || at > text.length ? Infinity : found + part.length;
  }
  return text.endsWith(last) && at <= text.length - last.length;
}

/** A pattern that fits no device fails, since a misspelt one would switch its rule off unseen. */
export function chosenDevices(
  { inputs }: Case,
  patterns: readonly string[] | undefined,
): { has(device: string): boolean; faults: Finding[] } {
  const { devices } = inputs.definition;
  return {
    has: (device) => patterns?.some((pattern) => fits(pattern, device)) ?? true,
    faults: (patterns ?? [])
      .filter((pattern) => !devices.some(({ name }) => fits(pattern, name)))
      .map((pattern) =>
        finding(pattern, 'Devices of the rule', 'fail', { note: 'No device has such a name.' }),
      ),
  };
}

export const counted = (n: number, one: string, many: string = `${one}s`): string =>
  `${n.toLocaleString('en')} ${n === 1 ? one : many}`;
