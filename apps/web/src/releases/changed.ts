import { CHANGED } from '../models/run-status';
import { listOf } from '../shared/format';

const INPUTS: Record<string, string | undefined> = {
  ...CHANGED,
  library: 'the library',
  settings: 'the settings',
  results: 'the results',
  rules: 'the rule set',
  flags: 'the reviews of flags',
  previous: 'the previous release',
};

/** "the measurements and the rule set". */
export const changedText = (changed: string[]): string =>
  listOf(changed.map((input) => INPUTS[input] ?? input));
