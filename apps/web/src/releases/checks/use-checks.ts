import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../../api/graphql';
import { CHART } from '../../charts/chart';
import { standing } from '../brief';
import type { Release, Waiver } from '../release';
import type { Status } from './status';

const CHECKS = graphql(
  `
    query ReleaseChecks($slug: String!, $name: String!) {
      project(slug: $slug) {
        release(name: $name) {
          round {
            number
          }
          checks {
            id
            group
            groupTitle
            title
            severity
            status
            summary
            omitted
            findings {
              subject
              label
              verdict
              value
              low
              high
              unit
              note
              flag {
                code
                digest
              }
            }
            charts {
              ...ChartFields
            }
          }
        }
      }
    }
  `,
  [CHART],
);

type Stored = ResultOf<typeof CHECKS>['project']['release']['checks'][number];
export type Check = Omit<Stored, 'status'> & { status: Status; waiver: Waiver | undefined };
export type Finding = Check['findings'][number];

function statusOf(status: string, waiver: Waiver | undefined): Status {
  if (status === 'not-applicable') return 'notApplicable';
  if (status === 'passed' || status === 'warning') return status;
  return waiver ? 'waived' : 'failed';
}

/** A round's checks are large and never change, so they are fetched once, apart from what people do with them. */
export function useChecks({ project: slug, name, round, waivers }: Release): UseQueryResult<Check[]> {
  return useQuery({
    queryKey: ['release-checks', slug, name, round?.number],
    queryFn:
      round?.state === 'done'
        ? async () => {
            const { release } = (await request(CHECKS, { slug, name })).project;
            if (release.round?.number !== round.number) throw new Error('A new round has just begun.');
            return release.checks;
          }
        : skipToken,
    staleTime: 'static',
    select: (checks) =>
      checks.map((check) => {
        const waiver = standing(waivers).find((one) => one.check === check.id && one.round === round?.number);
        return { ...check, waiver, status: statusOf(check.status, waiver) };
      }),
  });
}

export const withStatus = (checks: Check[], ...statuses: Status[]): Check[] =>
  statuses.flatMap((status) => checks.filter((check) => check.status === status));
