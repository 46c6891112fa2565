import {
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { ResultOf, TadaDocumentNode } from 'gql.tada';
import { graphql, request } from '../api/graphql';
import { projectPlaceOf } from '../projects/pages';
import { tenantPageAt } from '../shell/pages';

const VIEWS = graphql(`
  query SavedViews {
    savedViews {
      id
      name
      path
      shared
      owner
      editable
      createdAt
    }
  }
`);
const KEY = ['saved-views'];

export type SavedView = ResultOf<typeof VIEWS>['savedViews'][number];

export function useSavedViews(): UseQueryResult<SavedView[]> {
  return useQuery({ queryKey: KEY, queryFn: async () => (await request(VIEWS, {})).savedViews });
}

export function useViewChange<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
): UseMutationResult<Data, Error, Variables> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (variables: Variables) => request(document, variables),
    onSettled: () => client.invalidateQueries({ queryKey: KEY }),
  });
}

/** "Wafers · demo". */
export function placeOf(path: string): string {
  const [pathname] = path.split('?');
  const { slug, page } = projectPlaceOf(pathname);
  return slug ? [page?.label, slug].filter(Boolean).join(' · ') : (tenantPageAt(pathname)?.label ?? pathname);
}
