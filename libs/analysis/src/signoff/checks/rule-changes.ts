import { z } from 'zod';
import { isSame } from '../../pipeline/analyse-wafer';
import { QUANTITY_IDS, quantityOf } from '../../verification/quantities';
import type { Case } from '../case';
import type { PreviousRelease } from '../inputs';
import type { Finding } from '../outcome';
import { formatAmount, WHOLE } from '../present/findings';
import type { RuleSet } from '../rules/rule-set';
import { defineCheck, finding } from './check';

const STRICTNESS = ['off', 'warn', 'block'];

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? 'none' : `[${value.map(textOf).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value ?? 'none');
  return `{${Object.entries(value)
    .map(([key, inner]) => `${key}: ${textOf(inner)}`)
    .join(', ')}}`;
}

const changed = (subject: string, label: string, isLooser: boolean, from: unknown, to: unknown): Finding =>
  finding(subject, label, isLooser ? 'fail' : 'pass', { note: `From ${textOf(from)} to ${textOf(to)}.` });

/** The options that are stricter when higher, and when lower. */
const FLOORS = ['dies', 'wafers', 'lots', 'coverage', 'sigmas'];
const CEILINGS = ['limit', 'growth', 'jump', 'tolerance', 'exponent', 'min_dies', 'min_pairs'];

const isStricter = (key: string, from: unknown, to: unknown): boolean =>
  Number(to) > Number(from) ? FLOORS.includes(key) : Number(to) < Number(from) && CEILINGS.includes(key);

/** A change that is not plainly stricter counts as looser, for someone to look at. */
function differences(subject: string, before: object, after: object): Finding[] {
  const [old, now] = [before, after].map((options) => new Map(Object.entries(options)));
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((key) => !isSame(old.get(key), now.get(key)))
    .map((key) =>
      changed(subject, key, !isStricter(key, old.get(key), now.get(key)), old.get(key), now.get(key)),
    );
}

function ruleDifferences(before: RuleSet, after: RuleSet, withOptions: boolean): Finding[] {
  const rules = before.rules.flatMap((old) => {
    const now = after.rules.find(({ id }) => id === old.id);
    const severity = now?.severity ?? 'off';
    const loosening = STRICTNESS.indexOf(old.severity) - STRICTNESS.indexOf(severity);
    const isCompared =
      now && severity !== 'off' && old.severity !== 'off' && (withOptions || old.severity === 'block');
    return [
      ...(loosening === 0 ? [] : [changed(old.id, 'severity', loosening > 0, old.severity, severity)]),
      ...(isCompared
        ? differences(old.id, { check: old.kind, ...old.options }, { check: now.kind, ...now.options })
        : []),
      ...(isCompared && old.required && !now.required
        ? [changed(old.id, 'required', true, true, false)]
        : []),
    ];
  });
  return [
    ...(before.approvers === after.approvers
      ? []
      : [
          changed(
            'Rule set',
            'approvers',
            after.approvers < before.approvers,
            before.approvers,
            after.approvers,
          ),
        ]),
    ...(withOptions ? differences('Stated range', before.range, after.range) : []),
    ...rules,
  ];
}

function campaignDifferences({ snapshot }: PreviousRelease, { window }: Case): Finding[] {
  const limits = QUANTITY_IDS.filter((id) => snapshot.limits[id] !== window.limits[id]).map((id) => {
    const [from, to] = [snapshot.limits[id], window.limits[id]];
    return changed(
      'Campaign',
      `limit on ${quantityOf(id).label}`,
      (to ?? Infinity) > (from ?? Infinity),
      from && formatAmount(from, '%'),
      to && formatAmount(to, '%'),
    );
  });
  const windows = (['verify_vbe', 'verify_vce'] as const).flatMap((name) => {
    const [from, to] = [snapshot.window[name], window[name]];
    return isSame(from, to) ? [] : changed('Campaign', name, to[0] > from[0] || to[1] < from[1], from, to);
  });
  return [...limits, ...windows];
}

export const ruleChanges = defineCheck({
  kind: 'rule-changes',
  group: 'change',
  words: ['changes', 'stricter', 'looser or different'],
  title: 'Change in rules and limits',
  description:
    "The rule set and the campaign's limits and window, against the previous release's; for a first release, against the default rules.",
  options: z.object({}),

  run(subject) {
    const { previous } = subject.inputs;
    const own = ruleDifferences(subject.earlierRules, subject.rules, previous !== null);
    if (!previous)
      return {
        findings: own,
        lacking: 'There is no previous release, and no default rule is loosened.',
        remark: own.length > 0 ? 'Against the default rules.' : '',
      };
    const findings = [...own, ...campaignDifferences(previous, subject)];
    return {
      findings:
        findings.length > 0
          ? findings
          : [finding(WHOLE, 'Rules and limits', 'pass', { note: 'They are unchanged.' })],
      lacking: '',
      remark: `Against ${previous.name}.`,
    };
  },
});
