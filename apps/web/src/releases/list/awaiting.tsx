import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { Failure } from '../../shared/failure';
import { Section } from '../../shared/section';
import { BRIEF, POLL_MS } from '../brief';
import { ReleaseTable } from './release-table';

const AWAITING = graphql(
  `
    query ReleasesAwaitingMe {
      releasesAwaitingMe {
        ...BriefFields
      }
    }
  `,
  [BRIEF],
);

/** Nothing, unless a release in some project awaits the viewer. */
export function AwaitingApproval(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['releases-awaiting'],
    queryFn: async () => (await request(AWAITING, {})).releasesAwaitingMe,
    staleTime: 0,
    refetchInterval: POLL_MS.idle,
  });
  if (!data?.length) return <Failure title="Releases that await you could not be loaded" error={error} />;
  return (
    <Section title="Awaiting your approval">
      <ReleaseTable label="Awaiting your approval" releases={data} withProject />
    </Section>
  );
}
