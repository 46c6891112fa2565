import { useSearchParams } from 'react-router';

type Values = Record<string, string | undefined>;

/** The address runs ahead of what was last rendered, as when leaving a field and a click follow each other. */
export const currentSelection = (): Values => Object.fromEntries(new URLSearchParams(location.search));

/** A page's choices, kept in its URL so that the view can be shared. An undefined value is removed. */
export function useSelection(): [Values, (changes: Values) => void] {
  const [search, setSearch] = useSearchParams();
  const values: Values = Object.fromEntries(search);
  const select = (changes: Values): void => {
    const kept = Object.entries({ ...currentSelection(), ...changes }).filter(
      (entry): entry is [string, string] => entry[1] !== undefined,
    );
    setSearch(kept, { preventScrollReset: true });
  };
  return [values, select];
}

/** The first wish that is on offer, or else the first option. */
export function choose<Option extends string>(
  options: readonly Option[],
  ...wishes: (string | undefined)[]
): Option {
  return (wishes.find((wish) => options.includes(wish as Option)) as Option | undefined) ?? options[0];
}
