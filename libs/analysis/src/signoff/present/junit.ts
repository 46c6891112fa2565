import { escapeHtml } from '../../export/html';
import { groupBy } from '../../group-by';
import { CHECK_GROUPS, type CheckResult, type SignOff } from '../outcome';
import type { Review } from '../review';
import { describeFinding } from './findings';

/** XML 1.0 has no way to write most control characters, not even as references. */
const xml = (text: string | number): string =>
  escapeHtml(String(text).replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd'));

/**
 * A test case for each rule. One that failed is a failure, and so with `isStrict` is a warning. What is waived or not
 * applicable is skipped, since it did not pass; so, without `isStrict`, is a warning.
 */
export function releaseJunit(
  { checks }: Pick<SignOff, 'checks'>,
  review: Pick<Review, 'project' | 'name' | 'waivers'>,
  isStrict: boolean = false,
): string {
  const cases = checks.map((check) => ({ ...check, ...outcomeOf(check, review, isStrict) }));
  const totals = (own: typeof cases): string =>
    `tests="${own.length}" failures="${own.filter(({ tag }) => tag === 'failure').length}" errors="0" skipped="${own.filter(({ tag }) => tag === 'skipped').length}"`;
  const suites = [...groupBy(cases, ({ group }) => group)].map(([group, own]) => {
    const lines = own.map(({ id, title, summary, findings, tag, message }) => {
      const details = xml(
        [summary, ...findings.filter(({ verdict }) => verdict === 'fail').map(describeFinding)].join('\n'),
      );
      const body =
        tag === 'failure'
          ? `<failure message="${xml(message)}">${details}</failure>`
          : `${tag ? `<skipped message="${xml(message)}"/>` : ''}<system-out>${details}</system-out>`;
      return `    <testcase classname="${xml(`${review.project}.${group}`)}" name="${xml(`${id}: ${title}`)}">${body}</testcase>\n`;
    });
    return `  <testsuite name="${xml(CHECK_GROUPS[group])}" ${totals(own)}>\n${lines.join('')}  </testsuite>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="${xml(`Release ${review.name}`)}" ${totals(cases)}>\n${suites.join('')}</testsuites>\n`;
}

function outcomeOf(
  { id, status, summary }: CheckResult,
  { waivers }: Pick<Review, 'waivers'>,
  isStrict: boolean,
): { tag?: 'failure' | 'skipped'; message: string } {
  const waiver = waivers.find(({ check }) => check === id);
  if (status === 'passed') return { message: summary };
  if (waiver) return { tag: 'skipped', message: `Waived by ${waiver.by}: ${waiver.reason}` };
  if (status === 'not-applicable') return { tag: 'skipped', message: `Not applicable: ${summary}` };
  return status === 'failed' || isStrict
    ? { tag: 'failure', message: summary }
    : { tag: 'skipped', message: `Warning: ${summary}` };
}
