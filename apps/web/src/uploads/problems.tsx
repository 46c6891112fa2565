import { Anchor, Badge, Button, Group, SegmentedControl } from '@mantine/core';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { CsvButton } from '../projects/csv-button';
import { projectKey, useProject } from '../projects/project';
import { useRefresh } from '../projects/use-live-summary';
import { DataTable } from '../shared/data-table';
import { countOf } from '../shared/format';
import { PAGE_SIZE, Pager } from '../shared/pager';
import { Section } from '../shared/section';
import { useCursorPages } from '../shared/use-cursor-pages';
import { useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { Excerpt } from './excerpt';

const PROBLEMS = graphql(`
  query Problems($slug: String!, $severity: Severity, $first: Int!, $after: String) {
    project(slug: $slug) {
      problems(severity: $severity, first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          severity
          file
          line
          message
        }
      }
    }
  }
`);

const DISMISS = graphql(`
  mutation DismissProblems($slug: String!) {
    dismissProblems(project: $slug) {
      slug
    }
  }
`);

export function Problems(): ReactNode {
  const { slug, summary } = useProject();
  const { canEdit } = useViewer();
  const dismiss = useMutation({ mutationFn: () => request(DISMISS, { slug }), onSuccess: useRefresh(slug) });
  const [wished, select] = useSelection();
  const pages = useCursorPages();
  const hasBoth = summary.errors > 0 && summary.warnings > 0;
  const severity = (['error', 'warning'] as const).find((name) => hasBoth && name === wished.severity);
  const query = useQuery({
    queryKey: projectKey(slug, 'problems', severity, pages.after),
    queryFn: async () =>
      (await request(PROBLEMS, { slug, severity, first: PAGE_SIZE, after: pages.after })).project.problems,
    placeholderData: keepPreviousData,
  });
  if (!query.data) return <Waiting query={query} />;
  const opened = query.data.nodes.find(
    ({ file, line }) => file === wished.file && String(line) === wished.line,
  );
  return (
    <Section
      title="Problems"
      description="A file with an error gave no results; the others are not held up. Click it to see the place."
      actions={
        <Group>
          {hasBoth && (
            <SegmentedControl
              aria-label="Severity"
              value={severity ?? 'all'}
              onChange={(value) =>
                select({ severity: value === 'all' ? undefined : value, after: undefined })
              }
              data={[
                { value: 'all', label: 'All' },
                { value: 'error', label: countOf(summary.errors, 'error') },
                { value: 'warning', label: countOf(summary.warnings, 'warning') },
              ]}
            />
          )}
          {canEdit && (
            <Button
              variant="default"
              title="Clears the problems of files that never came into use. Those of files in use stay."
              loading={dismiss.isPending}
              onClick={() => dismiss.mutate()}
            >
              Dismiss unused files
            </Button>
          )}
          <CsvButton table="problems" />
        </Group>
      }
    >
      <DataTable
        label="Problems"
        rows={query.data.nodes}
        columns={[
          {
            head: 'Severity',
            width: 96,
            cell: (row) =>
              row.severity === 'error' ? (
                <Badge color="red">Error</Badge>
              ) : (
                <Badge color="orange">Warning</Badge>
              ),
          },
          {
            head: 'File',
            wraps: true,
            width: '36%',
            cell: ({ file, line }) => (
              <Anchor
                component="button"
                ff="monospace"
                size="xs"
                ta="left"
                onClick={() => select({ file, line: String(line) })}
              >
                {file}
              </Anchor>
            ),
          },
          { head: 'Line', alignRight: true, width: 60, cell: ({ line }) => line ?? '–' },
          { head: 'Cause', wraps: true, cell: ({ message }) => message },
        ]}
      />
      <Pager pages={pages} page={query.data} loading={query.isPlaceholderData} />
      {opened && <Excerpt problem={opened} onClose={() => select({ file: undefined, line: undefined })} />}
    </Section>
  );
}
