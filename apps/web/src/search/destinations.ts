import {
  IconBookmark,
  IconCpu,
  IconFolder,
  IconGridDots,
  IconMathFunction,
  IconRosetteDiscountCheck,
  IconSearch,
  IconStack2,
  type Icon,
} from '@tabler/icons-react';
import type { UseQueryOptions } from '@tanstack/react-query';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { PROJECT_PAGES, useProjectPlace } from '../projects/pages';
import { pagesFor } from '../shell/pages';
import { placeOf } from '../views/saved-views';

export interface Destination {
  name: string;
  kind: string;
  context: string;
  path: string;
  Icon: Icon;
}

const SEARCH = graphql(`
  query Search($text: String!) {
    search(text: $text) {
      kind
      name
      project
      projectName
      detail
      path
    }
  }
`);

const KINDS: Record<string, [string, Icon] | undefined> = {
  project: ['Project', IconFolder],
  view: ['Saved view', IconBookmark],
  lot: ['Lot', IconStack2],
  wafer: ['Wafer', IconGridDots],
  device: ['Device', IconCpu],
  library: ['Library', IconMathFunction],
  release: ['Release', IconRosetteDiscountCheck],
};

async function search(text: string): Promise<Destination[]> {
  if (text === '') return [];
  return (await request(SEARCH, { text })).search.map(
    ({ kind, name, project, projectName, detail, path }) => {
      const [label, Icon] = KINDS[kind] ?? [kind, IconSearch];
      const context =
        kind === 'view' ? [placeOf(path)] : kind === 'project' ? [project] : [detail, projectName];
      return {
        name,
        kind: label,
        context: context.filter((part) => part && part !== name).join(' · '),
        path,
        Icon,
      };
    },
  );
}

export const searchQuery = (text: string): UseQueryOptions<Destination[]> => ({
  queryKey: ['search', text],
  queryFn: () => search(text),
  gcTime: 0,
});

/** The pages of the open project and of the tenant in which a word of the name starts with the text. */
export function usePagesNamed(text: string): Destination[] {
  const { slug } = useProjectPlace();
  const { role } = useViewer();
  const ofProject = slug
    ? PROJECT_PAGES.map(({ label, path, Icon }) => ({
        label,
        Icon,
        path: `/projects/${slug}/${path}`,
        context: slug,
      }))
    : [];
  return [...ofProject, ...pagesFor(role).map((page) => ({ ...page, context: '' }))]
    .filter(({ label }) => ` ${label}`.toLowerCase().includes(` ${text.toLowerCase()}`))
    .map(({ label, context, path, Icon }) => ({ name: label, kind: 'Page', context, path, Icon }));
}
