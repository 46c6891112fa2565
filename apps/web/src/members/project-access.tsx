import { Button, Group, Modal, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { useProject } from '../projects/project';
import { Failure } from '../shared/failure';
import { Section } from '../shared/section';

const SET_ACCESS = graphql(`
  mutation SetAccess($project: String!, $restricted: Boolean!) {
    setProjectAccess(project: $project, restricted: $restricted) {
      restricted
    }
  }
`);

export function ProjectAccess(): ReactNode {
  const { slug, name, restricted } = useProject();
  const { role, tenant } = useViewer();
  const client = useQueryClient();
  const [isAsking, { open, close }] = useDisclosure();
  const change = useMutation({
    mutationFn: () => request(SET_ACCESS, { project: slug, restricted: !restricted }),
    async onSuccess() {
      await client.invalidateQueries();
      close();
    },
  });
  const verb = restricted ? 'Open' : 'Restrict';
  return (
    <Section
      title={restricted ? 'Restricted' : 'Open to the tenant'}
      actions={
        role === 'admin' && (
          <Button variant="default" onClick={open}>
            {restricted ? 'Open to everyone…' : 'Restrict project…'}
          </Button>
        )
      }
    >
      <Text size="sm">
        {restricted
          ? 'Only its members and the administrators see this project, its files and its audit entries.'
          : `Everyone in ${tenant} sees this project, and has their usual role in it.`}
        {role !== 'admin' && ' An administrator can change that.'}
      </Text>
      <Modal
        opened={isAsking}
        onClose={close}
        title={`${verb} ${name} to ${restricted ? 'everyone' : 'its members'}?`}
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <Text size="sm" mb="sm">
          {restricted
            ? `Everyone in ${tenant} will be able to read and download all of it.`
            : 'All but its members and the administrators lose it at once, and their approvals of unfinished releases stop counting.'}
        </Text>
        <Failure error={change.error} />
        <Group justify="end" mt="md">
          <Button variant="default" onClick={close} data-autofocus>
            Cancel
          </Button>
          <Button onClick={() => change.mutate()} loading={change.isPending}>
            {verb}
          </Button>
        </Group>
      </Modal>
    </Section>
  );
}
