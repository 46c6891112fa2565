import { Alert, Button, Code, Group, Text, TextInput } from '@mantine/core';
import { IconShieldCheck, IconShieldX } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql, request } from '../api/graphql';
import { Copy } from '../shared/copy';
import { Failure } from '../shared/failure';
import { onSubmit } from '../shared/on-submit';
import { Section } from '../shared/section';

const VERIFICATION = graphql(`
  query AuditVerification($anchors: [String!]) {
    auditVerification(anchors: $anchors) {
      head
      fault {
        number
        message
      }
    }
  }
`);

export function Verifier(): ReactNode {
  const verify = useMutation({
    mutationFn: async (anchors: string[]) => (await request(VERIFICATION, { anchors })).auditVerification,
  });
  return (
    <Section
      title="Integrity"
      description="Each entry holds the hash of the one before, so a change breaks the chain."
      actions={
        <form onSubmit={onSubmit(({ anchors }) => verify.mutate(anchors.split(/[\s,]+/).filter(Boolean)))}>
          <Group gap="xs">
            <TextInput
              name="anchors"
              aria-label="Anchors"
              placeholder="Anchors, as NUMBER:HASH (optional)"
              w={300}
              autoComplete="off"
              onChange={verify.reset}
            />
            <Button type="submit" loading={verify.isPending} leftSection={<IconShieldCheck size={16} />}>
              Verify
            </Button>
          </Group>
        </form>
      }
    >
      <Failure title="The log was not verified" error={verify.error} />
      {verify.data && <Verdict {...verify.data} anchors={verify.variables} />}
    </Section>
  );
}

type VerdictProps = ResultOf<typeof VERIFICATION>['auditVerification'] & { anchors: string[] };

function Verdict({ head, fault, anchors }: VerdictProps): ReactNode {
  if (fault)
    return (
      <Alert color="red" title="The log is not intact" icon={<IconShieldX />}>
        <div>{fault.message}</div>
        <Button component={Link} to={`?through=${fault.number + 2}`} size="xs" variant="default" mt="xs">
          Show the entries around it
        </Button>
      </Alert>
    );
  if (!head) return <Alert color="gray">The log holds no entry, so there is nothing to verify.</Alert>;
  const anchored = Math.max(0, ...anchors.map((anchor) => parseInt(anchor)));
  return (
    <Alert
      color="teal"
      title={`The log is intact from entry 1 to entry ${parseInt(head)}`}
      icon={<IconShieldCheck />}
    >
      <Text inherit>
        {anchored === 0
          ? 'Without an anchor, a cut tail or a wholly rewritten log would not show.'
          : `It matches every anchor, and these vouch for it up to entry ${anchored}.`}{' '}
        Keep this head outside Waferline, as an anchor for next time:
      </Text>
      <Group gap={4} mt={4} wrap="nowrap">
        <Code className="break-anywhere">{head}</Code>
        <Copy value={head} what="head" />
      </Group>
    </Alert>
  );
}
