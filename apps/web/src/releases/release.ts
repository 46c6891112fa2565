import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../api/graphql';
import { projectKey, useProject } from '../projects/project';
import { COUNTS, isRunning, POLL_MS } from './brief';

const PERMISSION = graphql(`
  fragment PermissionFields on Permission {
    allowed
    reason
  }
`);

const ROUND = graphql(
  `
    fragment RoundFields on ReleaseRound {
      number
      fingerprint
      state
      progress
      step
      createdBy
      createdAt
      finishedAt
      changed
      library
      version
      recipeVersion
      rules
      rulesVersion
      previous
      failure {
        file
        line
        message
      }
      counts {
        ...CountFields
      }
      evidence {
        lots
        wafers
        dies
        files
        results
        simulators
      }
    }
  `,
  [COUNTS],
);

const RELEASE = graphql(
  `
    query Release($slug: String!, $name: String!) {
      project(slug: $slug) {
        release(name: $name) {
          project
          name
          note
          state
          outdated
          changed
          library
          version
          section
          lots
          rules
          namedPrevious
          authors
          createdBy
          createdAt
          releasedAt
          supersededBy
          supersedes
          approversNeeded
          ending {
            by
            at
            reason
          }
          round {
            ...RoundFields
          }
          earlierRounds {
            ...RoundFields
          }
          approvals {
            by
            at
            note
            round
            isVoid
            voidReason
          }
          waivers {
            check
            by
            at
            reason
            round
            isVoid
            voidReason
          }
          comments {
            check
            by
            at
            round
            text
          }
          history {
            entry
            hash
            by
            at
            text
          }
          downloads {
            bundle
            rawBundle
            report
            verification
            junit
            checks
          }
          reproductions {
            number
            round
            state
            progress
            step
            createdBy
            createdAt
            failure {
              file
              line
              message
            }
            result {
              total
              compared {
                files
                results
                checks
              }
              differences {
                subject
                recorded
                recomputed
              }
            }
          }
          can {
            approve {
              ...PermissionFields
            }
            reject {
              ...PermissionFields
            }
            waive {
              ...PermissionFields
            }
            revokeWaiver {
              ...PermissionFields
            }
            recheck {
              ...PermissionFields
            }
            comment {
              ...PermissionFields
            }
            reproduce {
              ...PermissionFields
            }
            withdraw {
              ...PermissionFields
            }
          }
        }
      }
    }
  `,
  [ROUND, PERMISSION],
);

export type Release = ResultOf<typeof RELEASE>['project']['release'];
export type Round = ResultOf<typeof ROUND>;
export type Permission = ResultOf<typeof PERMISSION>;
export type Waiver = Release['waivers'][number];

export const releasesKey = (slug: string, ...rest: unknown[]): unknown[] =>
  projectKey(slug, 'releases', ...rest);

export function useRelease(name: string): UseQueryResult<Release> {
  const { slug } = useProject();
  return useQuery({
    queryKey: releasesKey(slug, 'one', name),
    queryFn: async () => (await request(RELEASE, { slug, name })).project.release,
    staleTime: 0,
    refetchInterval: ({ state: { data } }) =>
      data && ([data.round, ...data.reproductions].some(isRunning) ? POLL_MS.busy : POLL_MS.idle),
  });
}

/** Releases are fetched again after a refusal too, as that often means that someone else has acted. */
export function useReleaseAction<Input = void, Answer = unknown>(
  act: (input: Input) => Promise<Answer>,
): UseMutationResult<Answer, Error, Input> {
  const { slug } = useProject();
  const client = useQueryClient();
  return useMutation({
    mutationFn: act,
    onSettled: () => client.invalidateQueries({ queryKey: releasesKey(slug) }),
  });
}

export const addressOf = ({ project, name }: Release): { project: string; name: string } => ({
  project,
  name,
});

/** With these the server refuses a decision on anything but what the user saw. */
export const asSeen = (
  release: Release,
): ReturnType<typeof addressOf> & { round?: number; fingerprint?: string } => ({
  ...addressOf(release),
  round: release.round?.number,
  fingerprint: release.round?.fingerprint,
});

export const isOpen = ({ state }: Pick<Release, 'state'>): boolean =>
  state === 'draft' || state === 'checking' || state === 'review';
