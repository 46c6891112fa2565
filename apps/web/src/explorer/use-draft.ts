import { useDebouncedCallback } from '@mantine/hooks';
import { useState } from 'react';
import { NavigationType, useLocation, useNavigationType, useSearchParams } from 'react-router';
import { currentSelection } from '../shared/use-selection';

export interface Draft {
  query: string;
  variables: string;
}

const TYPING_PAUSE_MS = 300;
/** Proxies refuse a request line beyond 8 kB. */
const LONGEST_SEARCH = 7000;

export const fitsInAddress = (draft: Draft): boolean =>
  new URLSearchParams({ ...draft }).toString().length <= LONGEST_SEARCH;

interface Drafting {
  draft: Draft;
  edit(changes: Partial<Draft>): void;
  /** Makes a step in the browser's history, so that Back returns to what it replaced. */
  replace(draft: Draft, choices: Record<string, string>): void;
}

/** What is being written, which the address follows. */
export function useDraft(firstQuery: string): Drafting {
  const [search, setSearch] = useSearchParams();
  const addressed = { query: search.get('query') ?? firstQuery, variables: search.get('variables') ?? '' };
  const [draft, setDraft] = useState(addressed);

  const [{ key }, move] = [useLocation(), useNavigationType()];
  const [seenKey, setSeenKey] = useState(key);
  if (key !== seenKey) {
    setSeenKey(key);
    if (move === NavigationType.Pop) setDraft(addressed);
  }

  const publish = (next: Draft, choices: Record<string, string>, replace: boolean): void => {
    const values = {
      ...currentSelection(),
      ...choices,
      ...(fitsInAddress(next) ? next : { query: '', variables: '' }),
    };
    const kept = Object.entries(values).filter(([, value]) => value);
    setSearch(kept, { replace, preventScrollReset: true });
  };
  const publishSoon = useDebouncedCallback(
    (next: Draft) => publish(next, { example: '' }, true),
    TYPING_PAUSE_MS,
  );
  return {
    draft,
    edit(changes) {
      setDraft({ ...draft, ...changes });
      publishSoon({ ...draft, ...changes });
    },
    replace(next, choices) {
      publishSoon.cancel();
      setDraft(next);
      publish(next, choices, false);
    },
  };
}
