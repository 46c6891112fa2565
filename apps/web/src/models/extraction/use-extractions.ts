import {
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { ResultOf, VariablesOf } from 'gql.tada';
import { graphql, request } from '../../api/graphql';
import { projectKey, useProject } from '../../projects/project';
import { isUnderWay } from '../use-models';

const EXTRACTIONS = graphql(`
  query Extractions($slug: String!) {
    project(slug: $slug) {
      extractions(first: 5000) {
        nodes {
          number
          from
          createdBy
          createdAt
          stale
          changed
          state
          step
          progress
          failure
          version
          recipe {
            model
            name
            fixed
            ranges
          }
          steps {
            id
            title
            status
            kept
          }
        }
      }
    }
  }
`);

const EXTRACT = graphql(`
  mutation ExtractModel($slug: String!, $extraction: ExtractionInput!) {
    extractModel(project: $slug, extraction: $extraction) {
      number
    }
  }
`);

type Node = ResultOf<typeof EXTRACTIONS>['project']['extractions']['nodes'][number];
export type Run = Node & {
  recipe: { fixed: Partial<Record<string, number>>; ranges: Partial<Record<string, number[]>> };
};
export type ExtractionInput = VariablesOf<typeof EXTRACT>['extraction'];

const POLL_MS = { busy: 600, idle: 15_000 };

export const extractionsKey = (slug: string): unknown[] => projectKey(slug, 'extractions');

/** Newest first. */
export function useExtractions(): UseQueryResult<Run[]> {
  const { slug } = useProject();
  return useQuery({
    queryKey: extractionsKey(slug),
    queryFn: async () => (await request(EXTRACTIONS, { slug })).project.extractions.nodes as Run[],
    refetchInterval: ({ state }) => (state.data?.some(isUnderWay) ? POLL_MS.busy : POLL_MS.idle),
  });
}

/** `onStarted` is given the number of the extraction that was started, or that already stood for it. */
export function useExtract(
  onStarted: (number: number) => void,
): UseMutationResult<number, Error, ExtractionInput> {
  const { slug } = useProject();
  const client = useQueryClient();
  return useMutation({
    async mutationFn(extraction: ExtractionInput) {
      const { extractModel } = await request(EXTRACT, { slug, extraction });
      await client.invalidateQueries({ queryKey: extractionsKey(slug) });
      return extractModel.number;
    },
    onSuccess: (number) => onStarted(number),
  });
}
