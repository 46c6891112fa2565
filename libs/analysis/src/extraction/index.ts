export { isUnusable } from './cautions';
export { stepCurves } from './curves';
export { gatherProcessData, TYPICAL_OF, type ExtractionSource, type ProcessData } from './data/process-data';
export {
  EXTRACTION_VERSION,
  extractModel,
  PROCESS_FORMAT,
  valuesOf,
  type Extracted,
  type Extraction,
} from './extract';
export { CORNERS_FILE, MODEL_FILE as SCALABLE_MODEL_FILE } from './library/spice-library';
export { PARAMETER_STATUSES, type ExtractedParameter } from './parameters';
export { describeStep, renderExtraction, significant } from './present/report';
export { cardFor, processFile, processOf, readProcessFile, type Process } from './process-file';
export {
  checkRecipe,
  ExtractionError,
  STEP_IDS,
  type Recipe as ExtractionRecipe,
  type StepId,
} from './recipe';
export { valuesAfter, type StepOutcome } from './run-steps';
export { STEPS } from './steps';
