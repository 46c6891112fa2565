export { groupHistograms } from './histograms';
export { pairedValues } from './paired-values';
export { DIMENSIONS } from './question';
export { Scope as AggregateScope } from './scope';
export { groupStatistics, type GroupStatistics } from './statistics';
