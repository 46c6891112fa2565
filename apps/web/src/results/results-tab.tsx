import { Anchor, Group, Paper, Stack, Switch, Text } from '@mantine/core';
import { IconFilterOff } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql, request } from '../api/graphql';
import { dieLink } from '../dies/die-link';
import { BinPicker, useBins } from '../maps/bin-picker';
import { CsvButton } from '../projects/csv-button';
import { NoResults } from '../projects/no-results';
import { projectKey, useProject } from '../projects/project';
import { Conditions } from '../quantities/conditions';
import { formatValue } from '../quantities/format-value';
import { ParameterPicker } from '../quantities/parameter-picker';
import { Symbols } from '../quantities/symbols';
import { DataTable } from '../shared/data-table';
import { Empty } from '../shared/empty';
import { FLAG, Flags } from '../shared/flags';
import { countOf } from '../shared/format';
import { distinctNames } from '../shared/names';
import { PAGE_SIZE, Pager } from '../shared/pager';
import { Picker } from '../shared/picker';
import { useCursorPages } from '../shared/use-cursor-pages';
import { useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { orderOf, ValueHead } from './value-order';

const RESULTS = graphql(
  `
    query Results($slug: String!, $filter: ResultFilter, $order: ResultOrder, $first: Int!, $after: String) {
      project(slug: $slug) {
        results(filter: $filter, order: $order, first: $first, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            id
            lot
            wafer
            x
            y
            device
            setup
            parameter
            value
            error
            unit
            at
            flags {
              ...FlagFields
            }
          }
        }
      }
    }
  `,
  [FLAG],
);
type Row = ResultOf<typeof RESULTS>['project']['results']['nodes'][number];

export function ResultsTab(): ReactNode {
  const { slug, parameters } = useProject();
  const [{ lot, wafer, device, setup, parameter, flagged, order: wishedOrder }] = useSelection();
  const order = orderOf(wishedOrder, parameter);
  const pages = useCursorPages();
  const filter = {
    lot,
    wafer,
    device,
    setup,
    parameter,
    flagged: flagged ? true : undefined,
    bins: useBins(),
  };
  const query = useQuery({
    queryKey: projectKey(slug, 'results', filter, order, pages.after),
    queryFn: async () =>
      (await request(RESULTS, { slug, filter, order, first: PAGE_SIZE, after: pages.after })).project.results,
    placeholderData: keepPreviousData,
  });
  if (parameters.length === 0) return <NoResults />;
  return (
    <>
      <Filters />
      {!query.data ? (
        <Waiting query={query} />
      ) : query.data.totalCount === 0 ? (
        <Empty icon={IconFilterOff} title="No result matches">
          <Anchor component={Link} to="." inherit underline="always">
            Clear the filters
          </Anchor>{' '}
          to see them all.
        </Empty>
      ) : (
        <Paper p="md" opacity={query.isPlaceholderData ? 0.6 : 1}>
          <Stack gap="xs">
            <Group justify="space-between">
              <Text fw={600} mr="auto">
                {countOf(query.data.totalCount, 'result')}
              </Text>
              <Pager pages={pages} page={query.data} loading={query.isPlaceholderData} />
              <div>
                <CsvButton
                  table="results"
                  filter={{ lot, wafer, device, setup, parameter, flagged: flagged && 'true' }}
                />
              </div>
            </Group>
            <ResultTable rows={query.data.nodes} />
          </Stack>
        </Paper>
      )}
    </>
  );
}

function Filters(): ReactNode {
  const { parameters, wafers } = useProject();
  const [chosen, select] = useSelection();
  const filterBy = (name: string) => (value: string | undefined) =>
    select({ [name]: value, after: undefined });
  const ofLot = wafers.filter(({ lot }) => !chosen.lot || lot === chosen.lot);
  const ofDevice = parameters.filter(({ device }) => !chosen.device || device === chosen.device);
  const picker = (label: string, names: string[], width: number): ReactNode => {
    const name = label.toLowerCase();
    return (
      <Picker
        label={label}
        placeholder="All"
        width={width}
        options={distinctNames(names)}
        value={chosen[name]}
        onChange={filterBy(name)}
      />
    );
  };
  return (
    <Group align="end" gap="sm">
      {picker(
        'Lot',
        wafers.map(({ lot }) => lot),
        130,
      )}
      {picker(
        'Wafer',
        ofLot.map(({ name }) => name),
        90,
      )}
      {picker(
        'Device',
        parameters.map(({ device }) => device),
        170,
      )}
      {picker(
        'Setup',
        ofDevice.map(({ setup }) => setup),
        110,
      )}
      <ParameterPicker
        placeholder="All"
        options={ofDevice.map(({ parameter }) => parameter)}
        value={chosen.parameter}
        onChange={filterBy('parameter')}
      />
      <BinPicker />
      <Switch
        mb={8}
        label="Flagged only"
        checked={Boolean(chosen.flagged)}
        onChange={() => filterBy('flagged')(chosen.flagged ? undefined : 'true')}
      />
    </Group>
  );
}

function ResultTable({ rows }: { rows: Row[] }): ReactNode {
  const { slug, outputOf } = useProject();
  return (
    <DataTable
      label="Results"
      rows={rows}
      rowKey={({ id }) => id}
      columns={[
        { head: 'Lot', cell: ({ lot }) => lot },
        {
          head: 'Wafer',
          cell: ({ lot, wafer, device, setup, parameter }) => (
            <Anchor
              component={Link}
              to={`/projects/${slug}/wafers?${new URLSearchParams({ lot, wafer, device, setup, parameter })}`}
              title="Show this value on the wafer's map"
              inherit
            >
              {wafer}
            </Anchor>
          ),
        },
        {
          head: 'Die',
          cell: (row) => (
            <Anchor component={Link} to={dieLink(slug, row)} inherit>
              ({row.x}, {row.y})
            </Anchor>
          ),
        },
        { head: 'Device', cell: ({ device }) => device },
        { head: 'Setup', cell: ({ setup }) => setup },
        { head: 'Parameter', cell: ({ parameter }) => <Symbols>{outputOf(parameter).label}</Symbols> },
        {
          head: <ValueHead />,
          alignRight: true,
          cell: ({ value, unit }) => (
            <Text inherit fw={600}>
              {formatValue(value, unit)}
            </Text>
          ),
        },
        {
          head: 'Std. error',
          alignRight: true,
          hidden: rows.every(({ error }) => error === null),
          cell: ({ error, unit }) => error !== null && `± ${formatValue(error, unit, 2)}`,
        },
        {
          head: 'Read at',
          wraps: true,
          cell: ({ at }) => (
            <Text inherit c="dimmed">
              <Conditions at={at} />
            </Text>
          ),
        },
        {
          head: 'Flags',
          hidden: rows.every(({ flags }) => flags.length === 0),
          cell: ({ flags }) => <Flags flags={flags} />,
        },
      ]}
    />
  );
}
