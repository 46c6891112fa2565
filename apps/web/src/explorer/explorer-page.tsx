import { Group, Stack, Tabs, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { buildClientSchema, getIntrospectionQuery, type IntrospectionQuery } from 'graphql';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { rest } from '../api/rest';
import { choose, useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { Console } from './console';
import { RestReference } from './rest-reference';

const PROJECTS = graphql(`
  query ExplorerProjects {
    projects {
      slug
    }
  }
`);

export function ExplorerPage(): ReactNode {
  const { email, tenant } = useViewer();
  const [selection, select] = useSelection();
  return (
    <Tabs
      value={choose(['graphql', 'rest'], selection.view)}
      onChange={(view) => select({ view: view === 'rest' ? view : undefined })}
      keepMounted={false}
    >
      <title>API explorer · Waferline</title>
      <Stack gap="sm">
        <Group justify="space-between" align="end">
          <div>
            <Title order={1}>API explorer</Title>
            <Text c="dimmed" size="sm">
              Requests run on the data of {tenant}, as {email}.
            </Text>
          </div>
          <Tabs.List>
            <Tabs.Tab value="graphql">GraphQL</Tabs.Tab>
            <Tabs.Tab value="rest">REST</Tabs.Tab>
          </Tabs.List>
        </Group>
        <Tabs.Panel value="graphql">
          <GraphqlView />
        </Tabs.Panel>
        <Tabs.Panel value="rest">
          <RestReference />
        </Tabs.Panel>
      </Stack>
    </Tabs>
  );
}

function GraphqlView(): ReactNode {
  const schema = useQuery({
    queryKey: ['schema'],
    async queryFn() {
      const body = { query: getIntrospectionQuery() };
      return buildClientSchema((await rest<{ data: IntrospectionQuery }>('POST', '/graphql', body)).data);
    },
    staleTime: Infinity,
  });
  const projects = useQuery({ queryKey: ['explorer', 'projects'], queryFn: () => request(PROJECTS, {}) });
  if (!schema.data) return <Waiting query={schema} />;
  if (!projects.data) return <Waiting query={projects} />;
  return <Console schema={schema.data} projects={projects.data.projects.map(({ slug }) => slug)} />;
}
