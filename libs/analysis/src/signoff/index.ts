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
