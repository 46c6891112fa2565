export { definitionOf, knownOf, storeDefinition } from './project-definition';
export { queueReads, readingKey, summariesOf, type ArchiveSummary, type StoredSummary } from './readings';
export { currentFiles, datasetLoader, type StoredFile, type StoredInput } from './stored-run';
export {
  queueMemberReads,
  readStored,
  TOO_LARGE,
  uploadSource,
  type Answers,
  type UploadSource,
} from './upload-source';
export {
  currentMaps,
  MEASURED_DIE,
  queueAnalyses,
  queueStatistics,
  wafersOf,
  type ProjectWafer,
} from './wafers';
export { currentResults, pairResults, resultOf } from './results';
export { LIBRARY_LIMITS, tooLarge, unpackLibrary, type LibraryFile } from './libraries/library-files';
export {
  addLibraryVersion,
  filesOf,
  findVersion,
  readVersionFiles,
  sectionsOf,
  type VersionRow,
} from './libraries/versions';
export { basisFinder, type Basis } from './verifications/basis';
export { readInputs, type VerificationInputs } from './verifications/inputs';
export { simulationCache } from './verifications/simulation-cache';
export {
  startVerification,
  stateOf,
  VERIFICATION_ROW,
  VERIFICATION_STATES,
  type VerificationRow,
} from './verifications/start';
export {
  StoredVerification,
  storeVerification,
  summaryOf,
  type ComparisonEntry,
  type VerificationSummary,
} from './verifications/stored-verification';
