export { groupHistograms } from './histograms';
export { pairedValues } from './paired-values';
export { DIMENSIONS } from './question';
export { groupStatistics, type GroupStatistics } from './statistics';
