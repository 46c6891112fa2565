import type { z } from 'zod';
import type { SetupIdentity } from '../campaign/identity';
import { distinctFlags, flag, warning, type Flag, type Problem } from '../findings';
import type { Extracted, Method } from '../methods/method';
import type { Step } from './recipe';

/** One value of one setup. */
export interface Result extends SetupIdentity {
  parameter: string;
  value: number;
  /** Its standard error, where the method gives one. */
  error?: number;
  unit: string;
  method: string;
  /** The conditions at which it was read, as far as they are known. */
  at: Record<string, number>;
  flags: Flag[];
}

export interface Outcome {
  results: Result[];
  problems: Problem[];
}

/** Runs one method. Its values get `flags` too, and its reasons for giving none become warnings about `file`. */
export function runStep<Data>(
  method: Method<z.ZodObject, Data>,
  { options }: Step,
  data: Data,
  { identity, file, flags }: { identity: SetupIdentity; file: string; flags: readonly Flag[] },
): Outcome {
  const outcome: Outcome = { results: [], problems: [] };
  const extracted = method.extract(data, options);
  if (extracted.length === 0) return outcome;

  const warn = (message: string): void =>
    void outcome.problems.push({ ...warning(file, message), method: method.id });
  const outputs = method.outputs.concat(method.moreOutputs?.(options) ?? []);
  for (const found of extracted) {
    if ('skipped' in found) warn(found.skipped);
    else if (!Number.isFinite(found.value)) warn(`no ${found.parameter}: the data gives it no finite value`);
    else {
      const { parameter, value, error } = found;
      const output = outputs.find((one) => one.parameter === parameter);
      const isPhysical = value > 0 || output?.signed || found.unit !== undefined;
      // Field by field, since Node 20 is many times slower where fields follow a spread.
      const result: Result = {
        lot: identity.lot,
        wafer: identity.wafer,
        x: identity.x,
        y: identity.y,
        device: identity.device,
        setup: identity.setup,
        parameter,
        value,
        unit: found.unit ?? output?.unit ?? '',
        method: method.id,
        at: knownConditions(found.at),
        flags: distinctFlags(flags.concat(found.flags, isPhysical ? [] : flag('non-physical'))),
      };
      if (Number.isFinite(error)) result.error = error;
      outcome.results.push(result);
    }
  }
  return outcome;
}

function knownConditions(at: Extracted['at']): Result['at'] {
  const known: Result['at'] = {};
  for (const name in at) if (Number.isFinite(at[name])) known[name] = at[name] as number;
  return known;
}
