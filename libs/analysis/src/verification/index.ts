export type { SetupComparison } from './comparison';
export type { ModelMapping } from './device-use';
export { VERDICTS, type DeviceErrors, type Errors, type SetupErrors } from './errors';
export { libraryChanges, type LibraryChanges } from './present/changes';
export { comparisonCharts, temperatureCharts } from './present/charts';
export { describeLeftOut, describeWindow, renderVerification, type Drawn } from './present/report';
export {
  ERROR_CHANGES_CSV,
  errorRows,
  PARAMETER_CHANGES_CSV,
  pointRows,
  POINTS_CSV,
  VERIFICATION_CSV,
} from './present/tables';
export { LEFT_OUT, QUANTITY_IDS, quantityOf, type LeftOut, type QuantityId } from './quantities';
export { VERIFICATION_KEYS, verificationSettings } from './settings';
export { simulatePoints } from './simulate-points';
export {
  hasFailed,
  VERIFICATION_VERSION,
  Verifier,
  type Verification,
  type VerifiedDevice,
  type VerifierOptions,
} from './verifier';
export { verifyCampaign } from './verify-campaign';
