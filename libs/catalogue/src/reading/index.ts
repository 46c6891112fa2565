export type { StampedWafer } from './directory';
export { indexOfDie, indicesIn, isAmong, mark, NO_DIES } from './positions';
export { ProjectCache } from './project-cache';
export type { Reading } from './reading';
export { matchResults, pageOfResults, RESULT_ORDERS, type PagedResult } from './result-pages';
export { narrow, pooled, samplesOf, type Sample } from './samples';
