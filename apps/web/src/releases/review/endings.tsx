import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { addressOf, asSeen, type Release } from '../release';
import { Decision } from './decision';

const REJECT = graphql(`
  mutation RejectRelease(
    $project: String!
    $name: String!
    $reason: String!
    $round: Int
    $fingerprint: String
  ) {
    rejectRelease(project: $project, name: $name, reason: $reason, round: $round, fingerprint: $fingerprint) {
      name
    }
  }
`);
const WITHDRAW = graphql(`
  mutation WithdrawRelease($project: String!, $name: String!, $reason: String!) {
    withdrawRelease(project: $project, name: $name, reason: $reason) {
      name
    }
  }
`);

export function RejectButton({ release, isAuthor }: { release: Release; isAuthor: boolean }): ReactNode {
  const verb = isAuthor ? 'Abandon' : 'Reject';
  return (
    <Decision
      permission={release.can.reject}
      variant="default"
      question={{
        title: `${verb} ${release.name}`,
        body: `This is final: it stays on record as rejected, and its name cannot be used again. ${
          isAuthor ? 'To mend it, revise it instead.' : 'To ask for a change, comment instead.'
        }`,
        field: 'Reason',
        confirm: `${verb} for good`,
        color: 'red',
        send: (reason) => request(REJECT, { ...asSeen(release), reason }),
      }}
    >
      {verb}
    </Decision>
  );
}

export function WithdrawButton({ release }: { release: Release }): ReactNode {
  return (
    <Decision
      permission={release.can.withdraw}
      size="xs"
      variant="default"
      question={{
        title: `Withdraw ${release.name}`,
        body: 'This is final. Its evidence stays, marked as withdrawn. Bundles that were handed out before cannot know of it, so tell those who hold one.',
        field: 'Reason',
        confirm: 'Withdraw for good',
        color: 'red',
        send: (reason) => request(WITHDRAW, { ...addressOf(release), reason }),
      }}
    >
      Withdraw
    </Decision>
  );
}
