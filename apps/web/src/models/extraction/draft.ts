import { currentSelection, useSelection } from '../../shared/use-selection';
import type { Run } from './use-extractions';

type Values = Record<string, string | undefined>;

/** Changes to a run's recipe that have yet to be applied. Null releases a parameter or resets a range. */
export interface Changes {
  fixed: Record<string, number | null>;
  ranges: Record<string, number[] | null>;
}

export interface Draft extends Changes {
  /** Undefined takes the change back, as does what the recipe says already. */
  change(kind: keyof Changes, name: string, value: number | number[] | null | undefined): void;
  /** Goes to a run, with these changes to it or with none. */
  open(number: number, changes?: Changes, step?: string): void;
}

const KINDS = ['fixed', 'ranges'] as const;
const textOf = (value: number | number[] | null | undefined): string => String(value ?? '');

/** What turns one recipe into another. */
export function changesBetween(before: Changes | Run['recipe'], after: Run['recipe']): Changes {
  const [fixed, ranges] = KINDS.map((kind) =>
    Object.fromEntries(
      Object.keys({ ...before[kind], ...after[kind] })
        .filter((name) => textOf(before[kind][name]) !== textOf(after[kind][name]))
        .map((name) => [name, after[kind][name] ?? null]),
    ),
  );
  return { fixed, ranges } as Changes;
}

function read<T>(
  wished: Values,
  kind: keyof Changes,
  count: number,
  take: (numbers: number[]) => T,
): Record<string, T | null> {
  const entries = Object.entries(wished).flatMap(([key, text]): [string, T | null][] => {
    if (!key.startsWith(`${kind}.`)) return [];
    const [name, numbers] = [key.slice(kind.length + 1), (text ?? '').split(',').map(Number)];
    if (!text) return [[name, null]];
    return numbers.length === count && numbers.every(Number.isFinite) ? [[name, take(numbers)]] : [];
  });
  return Object.fromEntries(entries);
}

export const changesIn = (wished: Values): Changes => ({
  fixed: read(wished, 'fixed', 1, ([value]) => value),
  ranges: read(wished, 'ranges', 2, (range) => range),
});

/** Kept in the address as `fixed.NAME=VALUE` and `ranges.STEP=LOW,HIGH`, with an empty value for null. */
export function useDraft(run: Run | undefined): Draft {
  const [wished, select] = useSelection();
  return {
    ...changesIn(wished),
    change(kind, name, value) {
      const isChange = value !== undefined && textOf(value) !== textOf(run?.recipe[kind][name]);
      // The run is pinned, so that the changes do not pass to one that a colleague starts meanwhile.
      select({
        extraction: run?.number.toString(),
        [`${kind}.${name}`]: isChange ? textOf(value) : undefined,
      });
    },
    open(number, changes, step = wished.step) {
      const earlier = Object.keys(currentSelection()).filter((key) =>
        KINDS.some((kind) => key.startsWith(`${kind}.`)),
      );
      const next = KINDS.flatMap((kind) =>
        Object.entries<number | number[] | null>(changes?.[kind] ?? {}).map(([name, value]) => [
          `${kind}.${name}`,
          textOf(value),
        ]),
      );
      select({
        ...Object.fromEntries([...earlier.map((key) => [key, undefined]), ...next]),
        extraction: String(number),
        step,
        edit: undefined,
      });
    },
  };
}
