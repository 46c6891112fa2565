import { Anchor, Badge, Group, MultiSelect, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql, request } from '../api/graphql';
import { dieLink } from '../dies/die-link';
import { useBins } from '../maps/bin-picker';
import { projectKey, useProject } from '../projects/project';
import { Symbols } from '../quantities/symbols';
import { DataTable } from '../shared/data-table';
import { FLAG } from '../shared/flags';
import { listOf } from '../shared/format';
import { distinctNames } from '../shared/names';
import { Section } from '../shared/section';
import { useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { Caveats } from '../shared/caveats';
import type { Subject } from '../quantities/subject';

const GOLDEN = graphql(
  `
    query GoldenDies($slug: String!, $parameters: [String!], $bins: [String!]) {
      project(slug: $slug) {
        goldenDies(parameters: $parameters, bins: $bins) {
          parameters
          notes
          flags {
            ...FlagFields
          }
          rows {
            scope
            rank
            lot
            wafer
            x
            y
            distance
            golden
            statement
          }
        }
      }
    }
  `,
  [FLAG],
);
type Row = ResultOf<typeof GOLDEN>['project']['goldenDies']['rows'][number];

export function GoldenParameterPicker(): ReactNode {
  const { parameters, outputOf } = useProject();
  const [wished, select] = useSelection();
  const chosen = wished.parameters?.split(',') ?? [];
  return (
    <MultiSelect
      label="Parameters"
      miw={260}
      searchable
      placeholder={chosen.length === 0 ? "The project's default" : undefined}
      data={distinctNames([...parameters.map((one) => one.parameter), ...chosen]).map((value) => ({
        value,
        label: outputOf(value).label,
      }))}
      renderOption={({ option }) => <Symbols>{option.label}</Symbols>}
      value={chosen}
      onChange={(names) => select({ parameters: names.join() || undefined })}
    />
  );
}

export function GoldenDie({ subject }: { subject: Subject }): ReactNode {
  const { slug, outputOf } = useProject();
  const [wished] = useSelection();
  const variables = { slug, bins: useBins(), parameters: wished.parameters?.split(',') };
  const query = useQuery({
    queryKey: projectKey(slug, 'golden-dies', variables),
    queryFn: async () => (await request(GOLDEN, variables)).project.goldenDies,
  });
  if (!query.data) return <Waiting query={query} />;
  const { rows, parameters, notes, flags } = query.data;
  const linkTo = ({ lot, wafer, x, y }: Row): ReactNode => (
    <Anchor inherit component={Link} to={dieLink(slug, { lot, wafer, x, y, ...subject })}>
      {`${lot}/${wafer} (${x}, ${y})`}
    </Anchor>
  );
  const distance = { head: 'Distance', alignRight: true, cell: (row: Row) => row.distance.toFixed(2) };
  const runnersUp = (best: Row): ReactNode => (
    <Group gap="md">
      {rows
        .filter(
          ({ scope, rank, statement }) => scope === best.scope && (rank === 2 || rank === 3) && !statement,
        )
        .map((row) => (
          <span key={row.rank}>
            {linkTo(row)} {row.distance.toFixed(2)}
          </span>
        ))}
    </Group>
  );
  return (
    <>
      <Caveats flags={flags} />
      <Section
        title="Golden die"
        description={
          parameters.length > 0 && (
            <>
              Closest to the medians of{' '}
              <Symbols>{listOf(parameters.map((one) => outputOf(one).label))}</Symbols>. A distance is the RMS
              over those, in robust σ.
            </>
          )
        }
      >
        {notes.map((note) => (
          <Text key={note} size="sm">
            {note}
          </Text>
        ))}
        <DataTable
          label="Closest dies"
          rows={rows.filter(({ scope }) => scope === 'all')}
          columns={[
            { head: 'Rank', width: 60, cell: (row) => row.rank },
            { head: 'Die', width: 220, cell: linkTo },
            { ...distance, width: 90 },
            {
              head: 'Remark',
              wraps: true,
              cell: (row) => (row.golden ? <Badge color="yellow">Golden</Badge> : row.statement),
            },
          ]}
        />
      </Section>
      {rows.length > 0 && (
        <Section title="By lot and wafer" description="Each against its own medians.">
          <DataTable
            label="Golden dies by lot and wafer"
            rows={rows.filter(({ scope, rank }) => scope !== 'all' && rank === 1)}
            columns={[
              {
                head: 'Scope',
                cell: (row) => row.scope.replace(/^lot:/, 'Lot ').replace(/^wafer:/, 'Wafer '),
              },
              {
                head: 'Golden die',
                wraps: true,
                cell: (row) =>
                  row.golden ? (
                    linkTo(row)
                  ) : (
                    <>
                      None. Closest is {linkTo(row)}. {row.statement}
                    </>
                  ),
              },
              distance,
              { head: 'Runners-up', cell: runnersUp },
            ]}
          />
        </Section>
      )}
    </>
  );
}
