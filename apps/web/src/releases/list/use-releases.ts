import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { allPages } from '../../api/all-pages';
import { graphql, request } from '../../api/graphql';
import { useProject } from '../../projects/project';
import { BRIEF, isRunning, POLL_MS, type Brief } from '../brief';
import { releasesKey } from '../release';

const RELEASES = graphql(
  `
    query Releases($slug: String!, $after: String) {
      project(slug: $slug) {
        releases(after: $after) {
          nodes {
            ...BriefFields
          }
          pageInfo {
            hasNextPage
            endCursor
          }
        }
      }
    }
  `,
  [BRIEF],
);

/** Newest first. */
export function useReleases(): UseQueryResult<Brief[]> {
  const { slug } = useProject();
  return useQuery({
    queryKey: releasesKey(slug, 'all'),
    queryFn: () => allPages(async (after) => (await request(RELEASES, { slug, after })).project.releases),
    staleTime: 0,
    refetchInterval: ({ state }) =>
      state.data?.some((release) => release.state === 'checking' && isRunning(release.round))
        ? POLL_MS.busy
        : POLL_MS.idle,
  });
}
