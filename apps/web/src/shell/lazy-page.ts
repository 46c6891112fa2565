import { lazy, type ComponentType } from 'react';

/** The file of a page could not be fetched: the server is away, or an upgrade has replaced the file. */
export class MissingChunk extends Error {}

/** A component that is fetched when it is first drawn. `name` is its export in the module. */
export function lazyPage<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): ComponentType {
  return lazy<ComponentType>(async () => {
    const module = await load().catch((cause: unknown) => {
      throw new MissingChunk(`${name} could not be fetched`, { cause });
    });
    return { default: module[name] };
  });
}
