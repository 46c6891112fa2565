import { Flex, Group, Loader, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Suspense, type ReactNode } from 'react';
import { Outlet, useLocation, useParams } from 'react-router';
import { useViewer, ViewerContext } from '../account/viewer';
import { Failure } from '../shared/failure';
import { countOf } from '../shared/format';
import { Loading, Waiting } from '../shared/waiting';
import { Main } from '../shell/main';
import { useFolderUpload, type FolderUpload } from '../uploads/use-folder-upload';
import { Navigation } from './navigation';
import { useProjectPlace } from './pages';
import { catalogueQuery, type Catalogue, type Project, type Summary } from './project';
import { useLiveSummary } from './use-live-summary';

export function ProjectPage(): ReactNode {
  const { slug = '' } = useParams();
  return <ProjectFrame key={slug} slug={slug} />;
}

function ProjectFrame({ slug }: { slug: string }): ReactNode {
  const { pathname } = useLocation();
  const label = useProjectPlace().page?.label ?? 'Project';
  const viewer = useViewer();
  const live = useLiveSummary(slug);
  const catalogue = useQuery({
    ...catalogueQuery(slug),
    // After the summary, so that no change between the two goes unnoticed.
    enabled: live.data !== undefined,
  });
  // Held here, so that sending goes on while the user looks at another page.
  const folderUpload = useFolderUpload(slug);
  const summary = live.data;
  const project = summary && catalogue.data && projectOf(catalogue.data, summary, folderUpload);
  return (
    <Flex>
      <Navigation faults={summary ? summary.errors + summary.failedTasks : 0} />
      <Main>
        <title>{`${label} · ${project?.name ?? slug} · Waferline`}</title>
        <Stack>
          <Group align="baseline" style={{ rowGap: 0 }}>
            <Title order={1}>{label}</Title>
            {summary && summary.files > 0 && (
              <Text size="sm" c="dimmed">
                {[
                  countOf(summary.lots, 'lot'),
                  countOf(summary.wafers, 'wafer'),
                  countOf(summary.dies, 'die'),
                  countOf(summary.files, 'file'),
                ].join(' · ')}
              </Text>
            )}
            {(Boolean(summary?.pendingTasks) || folderUpload.sending) && (
              <Group gap="xs" ml="auto" role="status">
                <Loader size={14} />
                <Text size="sm" c="dimmed">
                  {folderUpload.sending ? 'Sending files' : 'Analysing; results appear as they are ready'}
                </Text>
              </Group>
            )}
          </Group>
          {project ? (
            // A project's pages offer what the role in that project allows.
            <ViewerContext value={{ ...viewer, role: project.role }}>
              <Failure title="This page may be out of date" error={live.error} />
              <Suspense key={pathname} fallback={<Loading />}>
                <Outlet context={project} />
              </Suspense>
            </ViewerContext>
          ) : (
            <Waiting query={summary ? catalogue : live} />
          )}
        </Stack>
      </Main>
    </Flex>
  );
}

function projectOf(
  { project, methods, deviceChoices }: Catalogue,
  summary: Summary,
  folderUpload: FolderUpload,
): Project {
  const outputs = new Map(project.outputs.map((output) => [output.parameter, output]));
  return {
    ...project,
    summary,
    methods,
    choices: deviceChoices as Project['choices'],
    folderUpload,
    outputOf(parameter) {
      // A process monitor is named by its table, which gives its unit too.
      const unit = project.parameters.find((one) => one.parameter === parameter)?.unit ?? '';
      const declared = outputs.get(parameter);
      return declared
        ? { ...declared, unit: declared.unit || unit }
        : { parameter, label: parameter, unit, description: 'Process monitor' };
    },
  };
}
