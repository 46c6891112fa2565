import { Badge, Group, Loader, Stack, Tabs, Text, Title } from '@mantine/core';
import {
  IconAdjustments,
  IconArrowsDiff,
  IconChartDots,
  IconChartHistogram,
  IconCpu,
  IconMathFunction,
  IconGridDots,
  IconMap2,
  IconRosetteDiscountCheck,
  IconTable,
  IconUpload,
} from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { Suspense, type ReactNode } from 'react';
import { Outlet, useMatch, useNavigate, useParams } from 'react-router';
import { request } from '../api/graphql';
import { Failure } from '../shared/failure';
import { countOf } from '../shared/format';
import { Loading, Waiting } from '../shared/waiting';
import { useFolderUpload } from '../uploads/use-folder-upload';
import { CATALOGUE, projectKey, type Project } from './project';
import { useLiveSummary } from './use-live-summary';

const TABS = [
  { value: 'wafers', label: 'Wafers', Icon: IconGridDots },
  { value: 'mismatch', label: 'Mismatch', Icon: IconArrowsDiff },
  { value: 'variation', label: 'Variation', Icon: IconChartHistogram },
  { value: 'models', label: 'Models', Icon: IconMathFunction },
  { value: 'releases', label: 'Releases', Icon: IconRosetteDiscountCheck },
  { value: 'results', label: 'Results', Icon: IconTable },
  { value: 'studies', label: 'Studies', Icon: IconChartDots },
  { value: 'maps', label: 'Bin maps', Icon: IconMap2 },
  { value: 'devices', label: 'Devices', Icon: IconCpu },
  { value: 'methods', label: 'Methods', Icon: IconAdjustments },
  { value: 'uploads', label: 'Uploads', Icon: IconUpload },
];

export function ProjectPage(): ReactNode {
  const { slug = '' } = useParams();
  return <ProjectTabs key={slug} slug={slug} />;
}

function ProjectTabs({ slug }: { slug: string }): ReactNode {
  const navigate = useNavigate();
  const segment = useMatch('/projects/:slug/:tab/*')?.params.tab;
  const tab = TABS.find(({ value }) => value === segment) ?? TABS[0];
  const live = useLiveSummary(slug);
  const catalogue = useQuery({
    queryKey: projectKey(slug, 'catalogue'),
    queryFn: () => request(CATALOGUE, { slug }),
    // After the summary, so that no change between the two goes unnoticed.
    enabled: live.data !== undefined,
  });
  // Held here, so that sending goes on while the user looks at another tab.
  const folderUpload = useFolderUpload(slug);
  if (!live.data) return <Waiting query={live} />;
  if (!catalogue.data) return <Waiting query={catalogue} />;

  const summary = live.data;
  const { methods } = catalogue.data;
  const outputs = new Map(catalogue.data.project.outputs.map((output) => [output.parameter, output]));
  const project: Project = {
    ...catalogue.data.project,
    summary,
    methods,
    choices: catalogue.data.deviceChoices as Project['choices'],
    folderUpload,
    outputOf(parameter) {
      // A process monitor is named by its table, which gives its unit too.
      const unit = catalogue.data.project.parameters.find((one) => one.parameter === parameter)?.unit ?? '';
      const declared = outputs.get(parameter);
      return declared
        ? { ...declared, unit: declared.unit || unit }
        : { parameter, label: parameter, unit, description: 'Process monitor' };
    },
  };
  const faults = summary.errors + summary.failedTasks;
  return (
    <Stack>
      <title>{`${tab.label} · ${project.name} · Waferline`}</title>
      <Group align="baseline" style={{ rowGap: 0 }}>
        <Title order={1} className="break-anywhere">
          {project.name}
        </Title>
        {summary.files > 0 && (
          <Text size="sm" c="dimmed">
            {[
              countOf(summary.lots, 'lot'),
              countOf(summary.wafers, 'wafer'),
              countOf(summary.dies, 'die'),
              countOf(summary.files, 'file'),
            ].join(' · ')}
          </Text>
        )}
        {(summary.pendingTasks > 0 || folderUpload.sending) && (
          <Group gap="xs" ml="auto" role="status">
            <Loader size={14} />
            <Text size="sm" c="dimmed">
              {folderUpload.sending ? 'Sending files' : 'Analysing; results appear as they are ready'}
            </Text>
          </Group>
        )}
      </Group>
      <Tabs
        value={tab.value}
        onChange={(value) => navigate(`/projects/${slug}/${value}`)}
        activateTabWithKeyboard={false}
      >
        <Tabs.List>
          {TABS.map(({ value, label, Icon }) => (
            <Tabs.Tab
              key={value}
              value={value}
              leftSection={<Icon size={16} />}
              rightSection={
                value === 'uploads' &&
                faults > 0 && (
                  <Badge color="red" size="sm">
                    {countOf(faults, 'error')}
                  </Badge>
                )
              }
            >
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab.value} pt="md">
          <Stack>
            <Failure title="This page may be out of date" error={live.error} />
            <Suspense fallback={<Loading />}>
              <Outlet context={project} />
            </Suspense>
          </Stack>
        </Tabs.Panel>
      </Tabs>
    </Stack>
  );
}
