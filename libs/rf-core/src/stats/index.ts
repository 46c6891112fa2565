export { correlation, pearson, type Correlation } from './correlation';
export { chiSquareTail, normalQuantile, Z95, type Interval } from './distributions';
export { histogramEdges, intervalsFor } from './histogram-edges';
export { mean, median, medianOfSorted, sampleVariance } from './moments';
export { countBelow, quantileOfSorted, quantiles, selectRank } from './order-statistics';
export { outlierFences } from './outliers';
export { seededRandom, type Random } from './random';
export { robustSigma } from './robust-sigma';
export { varianceInterval } from './variance-interval';
