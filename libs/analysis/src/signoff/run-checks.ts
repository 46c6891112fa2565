import type { SimulatorOptions } from '@waferline/spice';
import { resolveSettings } from '../campaign/settings';
import { problemFrom } from '../findings';
import { renderVerification } from '../verification/present/report';
import { Case } from './case';
import { finding, type Check, type Judgement } from './checks/check';
import { measuredParameters } from './checks/expression';
import { CHECKS } from './checks/registry';
import { gatherEvidence } from './evidence';
import type { LoaderFor, RawFile, ReleaseSource } from './inputs';
import { SIGN_OFF_VERSION, type CheckResult, type Finding, type SignOff } from './outcome';
import { describeFinding } from './present/findings';
import { readRuleSet, type Rule } from './rules/rule-set';
import { describeProblem } from './silicon';
import { snapshotOf } from './simulation/snapshot';

export interface CheckOptions extends Pick<SimulatorOptions, 'ngspice' | 'timeLimit' | 'cache'> {
  onProgress?(fraction: number, step: string): unknown;
}

const MOST_FINDINGS = 300;
/** Of the time, roughly. */
const SILICON_SHARE = 0.55;
const ORDER: Finding['verdict'][] = ['fail', 'no-data', 'pass'];

/** Runs a release's rules. Throws an InputError only if its rule set or its library's section cannot be read. */
export async function runChecks<F extends RawFile>(
  source: ReleaseSource<F>,
  loaderFor: LoaderFor<F>,
  { onProgress, ...simulation }: CheckOptions = {},
): Promise<{ signOff: SignOff; verificationHtml: string | null }> {
  const { library, rules: written, definition } = source.inputs;
  const ruleSet = readRuleSet(written.text, `rule set ${written.name}`);
  const rules = ruleSet.rules.filter(({ severity }) => severity !== 'off');
  const evidence = await gatherEvidence(
    source,
    resolveSettings(definition.settings),
    measuredParameters(rules),
  );
  let [filesRead, isComparing] = [0, true];
  const subject = new Case(source, loaderFor, ruleSet, evidence, {
    ...simulation,
    choice: library.simulator,
    model: library.model ?? undefined,
    params: library.params ?? undefined,
    onFiles(count) {
      const share = Math.min((filesRead += count) / evidence.counts.files, 1);
      // Progress that is not recorded must not end the checks.
      if (isComparing)
        Promise.resolve(onProgress?.(SILICON_SHARE * share, 'Comparing with silicon')).catch(() => undefined);
    },
  }) as unknown as Case;
  try {
    const { verification, comparisons } = await subject.silicon();
    isComparing = false;
    const checks: CheckResult[] = [];
    for (const rule of rules) {
      await onProgress?.(SILICON_SHARE + ((1 - SILICON_SHARE) * checks.length) / rules.length, rule.title);
      const [check] = CHECKS.filter(({ kind }) => kind === rule.kind);
      checks.push(resultOf(rule, check, await judge(subject, check, rule)));
    }
    const snapshot = await snapshotOf(subject);
    const simulators = [...subject.workshop.simulators].sort();
    const title = `${library.name} version ${library.version} against silicon`;
    return {
      // What is stored and what is recomputed are then alike, to the last NaN.
      signOff: JSON.parse(
        JSON.stringify({ version: SIGN_OFF_VERSION, checks, simulators, counts: evidence.counts, snapshot }),
      ),
      verificationHtml: verification ? renderVerification(title, { verification, comparisons }) : null,
    };
  } finally {
    subject.close();
  }
}

async function judge(subject: Case, check: Check, { options }: Rule): Promise<Judgement> {
  try {
    return await check.run(subject, options);
  } catch (error) {
    const note = describeProblem(problemFrom(error));
    return {
      findings: [finding(subject.inputs.library.name, 'Running the check', 'fail', { note })],
      lacking: '',
    };
  }
}

/** How far a value lies beyond its range, to put the worst first. One without a value comes before them all. */
function excess({ verdict, value, low, high }: Finding): number {
  if (verdict !== 'fail') return 0;
  if (value === null) return Number.MAX_VALUE;
  const end = high !== null && value > high ? high : (low ?? 0);
  return Math.abs(value - end) / (Math.abs(end) || 1);
}

function resultOf(
  { id, kind, group, title, severity, required }: Rule,
  { words }: Check,
  judgement: Judgement,
): CheckResult {
  const findings = judgement.findings.toSorted(
    (a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict) || excess(b) - excess(a),
  );
  const [failed, idle, passed] = ORDER.map(
    (verdict) => findings.filter((one) => one.verdict === verdict).length,
  );
  const isIdle = failed + passed === 0;
  const isBroken = failed > 0 || (required && (isIdle || idle > 0));
  const [things, holding, broken] = words;
  const judged =
    failed + passed === 1
      ? describeFinding(findings[failed > 0 ? 0 : idle])
      : failed > 0
        ? `${failed} of ${failed + passed} ${things} ${failed === 1 ? 'is' : 'are'} ${broken}. ${failed > 1 ? 'The worst: ' : ''}${describeFinding(findings[0])}`
        : `${passed === 2 ? 'Both' : `All ${passed}`} ${things} are ${holding}.`;
  const sentences = [
    isIdle ? judgement.lacking : judged,
    !isIdle && idle > 0 && `${idle} more could not be judged.`,
    isBroken && failed === 0 && 'The rule set requires that it be judged in full.',
    judgement.remark,
  ];
  return {
    ...{ id, kind, group, title },
    severity: severity === 'block' ? 'block' : 'warn',
    status: isBroken ? (severity === 'block' ? 'failed' : 'warning') : isIdle ? 'not-applicable' : 'passed',
    summary: sentences.filter(Boolean).join(' '),
    findings: findings.slice(0, MOST_FINDINGS),
    omitted: Math.max(findings.length - MOST_FINDINGS, 0),
    charts: judgement.charts ?? [],
  };
}
