import { createElement, lazy, useState, type ComponentType, type ReactNode } from 'react';
import { matchRoutes, type RouteObject } from 'react-router';

/** The file of a page could not be fetched: the server is away, or an upgrade has replaced the file. */
export class MissingChunk extends Error {}

const fetchers = new Map<unknown, () => Promise<unknown>>();

/** A component that is fetched when it is first drawn. `name` is its export in the module. */
export function lazyPage<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): ComponentType {
  let fetched: ComponentType | undefined;
  async function fetchPage(): Promise<{ default: ComponentType }> {
    const module = await load().catch((cause: unknown) => {
      throw new MissingChunk(`${name} could not be fetched`, { cause });
    });
    fetched = module[name];
    return { default: fetched };
  }
  const suspending = lazy(fetchPage);
  function Page(): ReactNode {
    // Chosen once: another type would lose the page's state.
    const [type] = useState(() => fetched ?? suspending);
    return createElement(type);
  }
  fetchers.set(Page, fetchPage);
  return Page;
}

/**
 * Fetches the pages that the address names, so that the first view does not suspend: React holds each fallback
 * for 300 ms. A page that cannot be fetched says so when it is drawn.
 */
export async function fetchFirstPages(routes: RouteObject[]): Promise<void> {
  const matches = matchRoutes(routes, location.pathname) ?? [];
  await Promise.allSettled(matches.map(({ route }) => fetchers.get(route.Component)?.()));
}
