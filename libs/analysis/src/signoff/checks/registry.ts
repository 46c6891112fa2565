import { errorChanges, figureChanges, parameterChanges } from './changes';
import type { Check } from './check';
import { corners } from './corners';
import { files, flags, sample, stale } from './evidence';
import { expression } from './expression';
import { kinks } from './kinks';
import { limits } from './limits';
import { mismatch, mismatchArea } from './mismatch';
import { ruleChanges } from './rule-changes';
import { capacitances, convergence, scaling } from './sanity';

export const CHECKS: readonly Check[] = [
  limits,
  ...[corners, mismatch, mismatchArea],
  ...[convergence, kinks, capacitances, scaling],
  ...[sample, stale, files, flags],
  ...[parameterChanges, figureChanges, errorChanges, ruleChanges],
  expression,
];
