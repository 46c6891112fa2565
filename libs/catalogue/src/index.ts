export * from './aggregates';
export * from './reading';
export { checkMayName, forgetSent, hiddenBlob, holdBlobs, noteSent, reachableBlobs } from './blob-holders';
export { definitionOf, knownOf, storeDefinition } from './project-definition';
export { readFiles } from './ingestion/read-files';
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
  summariseFiles,
  summariseResults,
  wafersOf,
  type ProjectWafer,
} from './wafers';
export { stampOf } from './reading/directory';
export { Kept } from './reading/kept';
export { measuredSetups } from './measured-setups';
export { currentResults, pairResults, problemOf, resultOf, type ResultRow } from './results';
export { LIBRARY_LIMITS, tooLarge, unpackLibrary, type LibraryFile } from './libraries/library-files';
export {
  addLibraryVersion,
  filesOf,
  findVersion,
  readVersionFiles,
  sectionsOf,
  type VersionRow,
} from './libraries/versions';
export { basisFinder, changedSince, type Basis } from './verifications/basis';
export { readInputs, type VerificationInputs } from './verifications/inputs';
export { pruneSimulations, simulationCache } from './verifications/simulation-cache';
export {
  sectionOf,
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
export { extractionBasisFinder, hasSameEquations, type ExtractionBasis } from './extractions/basis';
export { EXTRACTION_ROW, findExtraction, recipeOf, type ExtractionRow } from './extractions/rows';
export { saveExtraction } from './extractions/save';
export { readSource } from './extractions/source';
export { startExtraction } from './extractions/start';
export {
  earlierSteps,
  extractionFiles,
  readExtraction,
  readExtractionFile,
  storeExtraction,
  type ExtractionSummary,
} from './extractions/stored-extraction';
export {
  approveRelease,
  commentOnRelease,
  endRelease,
  revokeWaiver,
  startReproduction,
  waiveCheck,
} from './releases/decisions';
export { DamagedEvidence } from './releases/evidence';
export { rawReader, readReleaseInputs, readReleaseSource } from './releases/frozen';
export { roundOf, type ReleaseRequest } from './releases/locked-release';
export { refusalOf, RELEASE_ACTS, type ReleaseAct } from './releases/refusals';
export { historyOf, reviewOf } from './releases/review';
export { recheckRelease, reviewFlags, saveRelease, type NewRelease } from './releases/rounds';
export { auditRelease, findRelease, findReleaseById, RELEASE_ROW, type RoundRow } from './releases/rows';
export { findRuleSet, latestRuleSets, ruleSetFile, ruleSetVersions, saveRuleSet } from './releases/rule-sets';
export { signingKey } from './releases/signing-key';
export { isSigner, standingsOf, type Standing } from './releases/standing';
export {
  describeCounts,
  readSignOff,
  readVerificationHtml,
  storeChecks,
  summaryOfRound,
  type RoundSummary,
} from './releases/stored-checks';
export { changesIn } from './releases/project-state';
export * from './care';
export { presentMismatch, staleFlags, storedMismatch } from './stored-mismatch';
