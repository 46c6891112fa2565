export {
  INPUTS_VERSION,
  type FlagReview,
  type FrozenWafer,
  type LoaderFor,
  type PreviousRelease,
  type RawFile,
  type RawReader,
  type ReleaseInputs,
  type ReleaseSource,
  type RuleSetText,
} from './inputs';
export {
  CHECK_GROUPS,
  CHECK_STATUSES,
  SIGN_OFF_VERSION,
  type CheckResult,
  type Finding,
  type Reproduction,
  type SignOff,
} from './outcome';
export { RELEASE_STATES, type ReleaseState, type Review } from './review';
export { describeFinding, STATUS_WORDS } from './present/findings';
export { DEFAULT_RULES } from './rules/default-rules';
export {
  describeChecks,
  readRuleSet,
  SEVERITIES,
  type CheckDescription,
  type Rule,
  type RuleSet,
} from './rules/rule-set';
export { runChecks, type CheckOptions } from './run-checks';
export { checkBundle, type CheckedBundle } from './bundle/check-bundle';
export { keyFingerprint, sha256 } from './bundle/manifest';
export { openBundle, type OpenedBundle } from './bundle/open-bundle';
export { writeBundle } from './bundle/write-bundle';
export { releaseJunit } from './present/junit';
export { renderRelease } from './present/report';
export { reproduceRelease } from './reproduce';
