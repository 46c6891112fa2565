export { readCampaign, type Campaign } from './campaign/campaign';
export { readDefinition, remembered, type CampaignDefinition, type Known } from './campaign/definition';
export {
  DEVICE_COLUMNS,
  DEVICE_TABLE,
  deviceRow,
  writeDeviceTable,
  type DeviceRow,
} from './campaign/device-table';
export { alignmentSetting, type AlignmentSetting } from './campaign/import-settings';
export {
  archiveStem,
  arrangeFiles,
  campaignFileName,
  isPlainMeasurement,
  summarising,
  withCampaignFiles,
  type CampaignSource,
  type Entry,
} from './campaign/source';
export { describeFile, type FileDescription } from './contents/describe-file';
export { conditionsAgree, order, repeats, statesBias, type Take } from './identity/repeats';
export { foldName, foldWafer } from './identity/names';
export { summarise, type FileSummary, type MeasurementSummary } from './contents/summary';
export {
  describeMissing,
  FILE_ROLES,
  previewCampaign,
  type FilePreview,
  type Preview,
} from './proposal/preview';
export { campaignTexts, proposeCampaign, type Proposal } from './proposal/propose-campaign';
export { alignmentEntry, alignmentOf } from './wafer-maps/alignment';
export { filterByBins, isInBins, unbinnedFlags, type BinnedDie } from './wafer-maps/bin-filter';
export { loadMaps } from './wafer-maps/campaign-maps';
export { waferGeometry, type WaferGeometry } from './wafer-maps/geometry';
export { NO_MAP, placeDies, type DieBin } from './wafer-maps/place-dies';
export {
  DEVICE_KINDS,
  DUMMY_ROLES,
  isStructure,
  type Device,
  type DeviceKind,
  type DummyRole,
} from './campaign/device';
export { normalisePath } from './campaign/file-table';
export {
  compareNames,
  compareSetups,
  compareWafers,
  dieKey,
  setupKey,
  waferKey,
  type Conditions,
  type MeasurementFile,
  type SetupIdentity,
} from './campaign/identity';
export {
  readSettings,
  resolveSettings,
  SETTINGS_FILE,
  writeSettings,
  type Settings,
  type SettingsDocument,
} from './campaign/settings';
export { deembed } from './deembedding/deembed';
export { dummyFlags } from './deembedding/dummy-flags';
export { DEEMBEDDINGS } from './deembedding/registry';
export {
  csvTable,
  DIES_CSV,
  flagCodes,
  MISMATCH_CSV,
  PREVIEW_CSV,
  PROBLEMS_CSV,
  RESULTS_CSV,
  toCsv,
  type CsvTable,
} from './export/csv-tables';
export { renderReport } from './export/report';
export {
  distinctFlags,
  flag,
  FLAGS,
  problemFrom,
  warning,
  type Flag,
  type FlagCode,
  type Problem,
} from './findings';
export { groupBy } from './group-by';
export { interpret } from './measurement/measurement';
export type { Chart } from './methods/charts';
export type { Method, Output, Value } from './methods/method';
export { METHODS, OUTPUTS } from './methods/registry';
export * from './figures';
export * from './mismatch';
export * from './model-use';
export { describeExclusion, exclusionFinder, exclusionFlags, exclusionKey } from './statistics/exclusions';
export { exclusionSetting, STATISTICS_KEYS, type Exclusion } from './statistics/settings';
export { mixedTemperatureFlags } from './statistics/temperature-spread';
export * from './variation';
export { analyseBatch, type Work } from './pipeline/batches';
export { type BatchRunner, analyseCampaign, type Analysis } from './pipeline/analyse-campaign';
export { deembedSetup } from './pipeline/deembed-setup';
export {
  analyseWafer,
  basisOf,
  isSameRecipe,
  stands,
  type EarlierRun,
  type Run,
  type RunInput,
} from './pipeline/analyse-wafer';
export { chartDerived, isDerived } from './pipeline/derive-device';
export { chartSetup, type MethodChart } from './pipeline/extract-setup';
export type { Outcome, Result } from './pipeline/run-step';
export { gatherSetups, type GatheredSetup, type SetupInput } from './pipeline/gather-setups';
export { ANALYSIS_VERSION, outputsOf, recipeFor, type Recipe } from './pipeline/recipe';
export { compareDeviceParameters, compareResults } from './pipeline/result-order';
export { simulateCampaign, type SimulationOptions } from './simulation/simulate-campaign';
export { diePositions } from './simulation/simulate-dies';
export { SIMULATED_POPULATION } from './simulation/variation';
export { calibrate, CALIBRATION_VERSION } from './calibration/calibrate';
export { standardsOf } from './calibration/settings';
export { DEVICE_PROPERTIES } from './campaign/device-properties';
export { compareValues, recipeDifferences, type ComparedValue } from './compare/compare-runs';
export { withUnits } from './compare/with-units';
export { EXPORTED_PARAMETERS, exportFiles, runStudies, STUDIED_PARAMETERS } from './pipeline/studies';
export { describeMethods, describeOptions } from './methods/describe-methods';
export { recipeFile } from './export/recipe-file';
export { predictedDataset } from './methods/matched/predicted-dataset';
export { designMatching, matchingRequest } from './methods/matched/design';
export * from './sweeps';
export * from './verification';
export * from './extraction';
export * from './signoff';
