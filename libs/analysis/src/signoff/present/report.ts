import { figuresHtml } from '../../export/figure-section';
import {
  escapeHtml,
  htmlTable,
  page,
  section,
  tableSection,
  withContents,
  type Column,
} from '../../export/html';
import { groupBy } from '../../group-by';
import { counted } from '../checks/check';
import type { ReleaseInputs } from '../inputs';
import {
  CHECK_GROUPS,
  CHECK_STATUSES,
  type CheckGroup,
  type CheckResult,
  type Finding,
  type SignOff,
} from '../outcome';
import type { Review } from '../review';
import { describeAllowed, formatAmount, STATUS_WORDS } from './findings';

/** Findings that hold are listed up to this many to a check, which keeps the report to a length that can be printed. */
const MOST_HOLDING = 15;

const when = (at: string): string => `${at.slice(0, 16).replace('T', ' ')} UTC`;
const pairs = (rows: (string | null)[][]): string =>
  `<div class="text"><table><tbody>${rows.flatMap(([name, value]) => (value ? `<tr><td>${escapeHtml(name ?? '')}</td><td>${escapeHtml(value)}</td></tr>\n` : [])).join('')}</tbody></table></div>`;
const quote = (heading: string, text: string): string =>
  `<blockquote><b>${escapeHtml(heading)}</b> ${escapeHtml(text)}</blockquote>`;

function badge({ id, status }: CheckResult, { waivers }: Review): string {
  const isWaived = waivers.some(({ check }) => check === id);
  return `<span class="status ${isWaived ? 'waived' : status}">${STATUS_WORDS[status]}${isWaived ? ', waived' : ''}</span>`;
}

/** The printable report of a release, in one file. */
export function renderRelease(inputs: ReleaseInputs, signOff: SignOff, review: Review): string {
  const { checks } = signOff;
  const tiles = CHECK_STATUSES.map((status) => {
    const count = checks.filter((check) => check.status === status).length;
    return `<div${status === 'failed' && count > 0 ? ' class="alert"' : ''}><dt>${STATUS_WORDS[status]}</dt><dd>${count}</dd></div>`;
  });
  const byGroup = groupBy(checks, ({ group }) => group);
  const sections = [
    decisionSection(review),
    overviewSection(checks, review),
    inputSection(inputs, signOff, review),
    ...(Object.keys(CHECK_GROUPS) as CheckGroup[]).map((group) =>
      section(
        CHECK_GROUPS[group],
        '',
        (byGroup.get(group) ?? []).map((check) => checkHtml(check, checks.indexOf(check), review)).join(''),
      ),
    ),
    section(
      'Rule set',
      `${describeRules(inputs)}. Rules that it does not list keep their defaults.`,
      `<pre>${escapeHtml(inputs.rules.text)}</pre>`,
    ),
    historySection(review),
  ];
  const lead = `Waferline sign-off of ${inputs.library.name} version ${inputs.library.version}, in project ${review.project} of ${review.tenant}.`;
  const state = `<div${review.state === 'released' ? '' : ' class="alert"'}><dt>State</dt><dd>${review.state === 'review' ? 'in review' : review.state}</dd></div>`;
  return page(
    `Release ${review.name}`,
    `<p>${escapeHtml(lead)}</p><dl>${state}${tiles.join('')}</dl>\n${withContents(sections.join(''))}`,
  );
}

const describeRules = ({ rules }: ReleaseInputs): string =>
  rules.version === 0 ? 'The default rules' : `${rules.name}, version ${rules.version}`;

function decisionSection({
  authors,
  note,
  approvals,
  approversNeeded,
  waivers,
  comments,
  round,
}: Review): string {
  const quotes = [
    ...(note ? [quote('Note:', note)] : []),
    ...approvals.map(({ by, at, note: text }) => quote(`Approved by ${by}, ${when(at)}.`, text ?? '')),
    ...waivers.map(({ by, at, check, reason }) => quote(`${check} waived by ${by}, ${when(at)}:`, reason)),
    ...comments.filter(({ check }) => check === null).map((one) => commentHtml(one, round)),
  ];
  return section(
    'Approval',
    `By ${authors.join(', ')}. It has ${approvals.length} of ${counted(approversNeeded, 'approval')} needed.`,
    `${quotes.join('')} `,
  );
}

const commentHtml = ({ by, at, round, text }: Review['comments'][number], current: number): string =>
  quote(`${by}, ${when(at)}${round === current ? '' : `, on round ${round}`}:`, text);

function overviewSection(checks: readonly CheckResult[], review: Review): string {
  const rows = CHECK_STATUSES.flatMap((status) => checks.filter((check) => check.status === status)).map(
    (check) =>
      `<tr><td>${badge(check, review)}</td><td><a href="#check${checks.indexOf(check)}">${escapeHtml(check.title)}</a></td><td>${check.severity === 'block' ? 'blocks' : 'warns'}</td><td>${escapeHtml(check.summary)}</td></tr>\n`,
  );
  return section(
    'Checks',
    'A rule that is not applicable had nothing to judge, and says nothing for the library.',
    `<table><thead><tr><th>Status</th><th>Rule</th><th>If broken</th><th>Summary</th></tr></thead><tbody>${rows.join('')}</tbody></table>`,
  );
}

function inputSection(
  inputs: ReleaseInputs,
  { counts, simulators }: SignOff,
  { fingerprint, round }: Review,
): string {
  const { library, lots, recipeVersion, previous } = inputs;
  const measured = [
    counted(counts.lots, 'lot'),
    counted(counts.wafers, 'wafer'),
    counted(counts.dies, 'die'),
    counted(counts.files, 'file'),
    counted(counts.results, 'result'),
  ];
  return section(
    'What was judged',
    "The bundle's manifest has the SHA-256 of every raw file.",
    pairs([
      [
        'Library',
        `${library.name} version ${library.version}: ${library.entry}${library.section ? `, section ${library.section}` : ''}`,
      ],
      ...library.files.map(({ path, sha256 }) => [path, sha256]),
      ['Measurements', `${measured.join(', ')}${lots ? `, of ${lots.join(', ')} only` : ''}`],
      ['Recipe', `Version ${recipeVersion}`],
      ['Rule set', describeRules(inputs)],
      ['Previous release', previous?.name ?? 'None'],
      ['Simulators', simulators.join(', ')],
      [`Fingerprint of round ${round}`, fingerprint],
    ]),
  );
}

const VERDICT_MARKS = { fail: '✗', 'no-data': '–', pass: '✓' };

const FINDING_COLUMNS: Column<Finding>[] = [
  { title: '', text: ({ verdict }) => VERDICT_MARKS[verdict] },
  { title: 'Of', text: ({ subject }) => subject },
  { title: 'What', text: ({ label }) => label },
  {
    title: 'Value',
    text: ({ value, unit }) => (value === null ? '' : formatAmount(value, unit)),
    numeric: true,
  },
  { title: 'Allowed', text: describeAllowed, numeric: true },
  { title: 'Note', text: ({ note }) => note },
];

function checkHtml(check: CheckResult, index: number, review: Review): string {
  const { id, title, summary, findings, omitted, charts } = check;
  const broken = findings.filter(({ verdict }) => verdict === 'fail').length;
  const listed = findings.slice(0, broken + MOST_HOLDING);
  const more = [
    findings.length > listed.length && `checks.json lists ${findings.length - listed.length} more`,
    omitted > 0 && `${omitted} are counted but not listed`,
  ].filter(Boolean);
  return [
    `<h3 id="check${index}">${escapeHtml(title)} ${badge(check, review)}</h3><p>${escapeHtml(summary)}</p>`,
    ...review.waivers
      .filter((one) => one.check === id)
      .map(({ by, at, reason }) => quote(`Waived by ${by}, ${when(at)}:`, reason)),
    ...review.comments.filter((one) => one.check === id).map((one) => commentHtml(one, review.round)),
    htmlTable(FINDING_COLUMNS, listed),
    more.length > 0 ? `<p>${more.join('; ')}.</p>` : '',
    figuresHtml({ charts }),
  ].join('');
}

function historySection({ history }: Review): string {
  return tableSection(
    'History',
    "From the tenant's audit log.",
    [
      { title: 'Entry', text: ({ entry }) => entry, numeric: true },
      { title: 'When', text: ({ at }) => when(at), numeric: true },
      { title: 'Who', text: ({ by }) => by },
      { title: 'What', text: ({ text }) => text },
      { title: 'Hash begins', text: ({ hash }) => hash.slice(0, 12) },
    ],
    history,
  );
}
