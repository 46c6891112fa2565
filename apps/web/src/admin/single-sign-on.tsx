import { Code, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { Section } from '../shared/section';

const SINGLE_SIGN_ON = graphql(`
  query SingleSignOn {
    singleSignOn {
      issuer
      clientId
      groupsClaim
      groups {
        group
        role
      }
      trustsAddresses
      allowsPasswords
      sessionHours
      domains
      redirectPath
      linkedUsers
    }
  }
`);

export function SingleSignOn(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['single sign-on'],
    queryFn: () => request(SINGLE_SIGN_ON, {}),
  });
  return (
    <Section
      title="Single sign-on"
      description={
        <>
          The server’s operator sets it, with <Code>waferline admin sso set</Code>.
        </>
      }
    >
      <Failure error={error} />
      {data?.singleSignOn ? (
        <Provider {...data.singleSignOn} />
      ) : (
        data && <Text size="sm">This tenant has none, so everyone signs in with a password.</Text>
      )}
    </Section>
  );
}

function Provider(provider: NonNullable<ResultOf<typeof SINGLE_SIGN_ON>['singleSignOn']>): ReactNode {
  const facts = {
    Issuer: provider.issuer,
    Client: provider.clientId,
    'Link and redirect URI': location.origin + provider.redirectPath,
    Domains: provider.domains.join(', ') || 'None',
    Addresses: provider.trustsAddresses ? 'Trusted unless marked unverified' : 'Must be marked verified',
    Passwords: provider.allowsPasswords ? 'Work too' : 'Turned off, and so are invitations',
    'Sessions last': `${provider.sessionHours} h`,
    'Linked accounts': provider.linkedUsers.join(', ') || 'None yet',
  };
  return (
    <>
      <DataTable
        label="Identity provider"
        rows={Object.entries(facts)}
        columns={[
          { head: 'Setting', width: 180, cell: ([name]) => name },
          { head: 'Value', wraps: true, cell: ([, value]) => value },
        ]}
      />
      <Text size="sm" className="break-anywhere">
        Each sign-in sets the user’s role to the highest that the claim <Code>{provider.groupsClaim}</Code>{' '}
        gives, whatever was chosen under Users. Someone in none of these groups is refused, and loses their
        sessions, tokens and password.
      </Text>
      <DataTable
        label="Roles of groups"
        rows={provider.groups}
        columns={[
          { head: 'Role', width: 180, cell: ({ role }) => role },
          { head: 'Group', wraps: true, cell: ({ group }) => group },
        ]}
      />
    </>
  );
}
