import { Anchor, Box, Flex, Group, SimpleGrid, Stack, Text, TextInput, Title } from '@mantine/core';
import { IconFilter, IconFolders } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { AwaitingApproval } from '../releases/list/awaiting';
import { Empty } from '../shared/empty';
import { Failure } from '../shared/failure';
import { Section } from '../shared/section';
import { Waiting } from '../shared/waiting';
import { QuotaWarnings } from '../usage/quota-warnings';
import { useSavedViews } from '../views/saved-views';
import { ViewLinks } from '../views/view-links';
import { NewProject } from './new-project';
import { SUMMARY_FIELDS } from './project';
import { ProjectCard } from './project-card';

const PROJECTS = graphql(
  `
    query Projects {
      projects {
        slug
        name
        createdAt
        restricted
        summary {
          ...SummaryFields
        }
      }
    }
  `,
  [SUMMARY_FIELDS],
);

/** More than so many no longer fit on a laptop's screen. */
const MOST_WITHOUT_FILTER = 6;
const POLL_MS = 2000;

export function ProjectList(): ReactNode {
  const { canEdit, role } = useViewer();
  const query = useQuery({
    queryKey: ['projects'],
    queryFn: async () => (await request(PROJECTS, {})).projects,
    staleTime: 0,
    refetchInterval: ({ state }) =>
      state.data?.some(({ summary }) => summary.pendingTasks > 0) ? POLL_MS : false,
  });
  const [filter, setFilter] = useState('');
  const all = query.data ?? [];
  const shown = all.filter(({ slug, name }) =>
    `${name} ${slug}`.toLowerCase().includes(filter.trim().toLowerCase()),
  );
  return (
    <Stack>
      <title>Projects · Waferline</title>
      <Group gap="sm">
        <Title order={1} mr="auto">
          Projects
        </Title>
        {all.length > MOST_WITHOUT_FILTER && (
          <TextInput
            aria-label="Filter the projects"
            placeholder="Filter"
            leftSection={<IconFilter size={16} />}
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
        )}
        {canEdit && <NewProject />}
      </Group>
      {canEdit && <QuotaWarnings of={['storage', 'projects']} />}
      {(role === 'approver' || role === 'admin') && <AwaitingApproval />}
      {!query.data ? (
        <Waiting query={query} />
      ) : all.length > 0 ? (
        <Flex gap="md" direction={{ base: 'column', md: 'row' }} align={{ md: 'start' }}>
          <SimpleGrid cols={{ base: 1, sm: 2, lg: all.length > 4 ? 3 : 2 }} flex={1}>
            {shown.map((project) => (
              <ProjectCard key={project.slug} {...project} />
            ))}
            {shown.length === 0 && <Text c="dimmed">No project matches the filter.</Text>}
          </SimpleGrid>
          <Box w={{ md: 300 }}>
            <RecentViews />
          </Box>
        </Flex>
      ) : (
        <Empty icon={IconFolders} title="There are no projects yet">
          A project holds the lots that share one set of devices.{' '}
          {canEdit ? 'Create one, then drop a folder of measurements on it.' : 'An engineer can create one.'}
        </Empty>
      )}
    </Stack>
  );
}

function RecentViews(): ReactNode {
  const { data: views, error } = useSavedViews();
  return (
    <Section
      title="Saved views"
      actions={
        Boolean(views?.length) && (
          <Anchor component={Link} to="/views" size="sm">
            See all
          </Anchor>
        )
      }
    >
      <Failure error={error} />
      {views?.length === 0 ? (
        <Text size="sm" c="dimmed">
          To come back to a page with its choices, or to share it, name it under Views in the header.
        </Text>
      ) : (
        <Box mx={-8}>
          <ViewLinks views={views ?? []} />
        </Box>
      )}
    </Section>
  );
}
