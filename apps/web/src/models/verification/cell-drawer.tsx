import { Alert, Drawer, Group, Stack, Text } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { CHART } from '../../charts/chart';
import { ChartGrid } from '../../charts/chart-grid';
import { useProject } from '../../projects/project';
import { Symbols } from '../../quantities/symbols';
import { Failure } from '../../shared/failure';
import { Picker } from '../../shared/picker';
import { useSelection } from '../../shared/use-selection';
import { Waiting } from '../../shared/waiting';
import { choiceText } from '../subject';
import type { Quantity, Verification } from '../use-models';
import { dieText, SETUP_ERRORS, SetupTable, type Die } from './setup-table';

const DETAIL = graphql(
  `
    query VerificationDetail(
      $slug: String!
      $number: Int!
      $device: String!
      $quantity: String!
      $setup: String
      $lot: String
      $wafer: String
      $x: Int
      $y: Int
      $baseline: Int
    ) {
      project(slug: $slug) {
        verification(number: $number) {
          detail(
            device: $device
            quantity: $quantity
            setup: $setup
            lot: $lot
            wafer: $wafer
            x: $x
            y: $y
            baseline: $baseline
          ) {
            setups {
              ...SetupErrorFields
            }
            dies {
              lot
              wafer
              x
              y
            }
            die {
              lot
              wafer
              x
              y
            }
            charts {
              ...ChartFields
            }
            notes
          }
        }
      }
    }
  `,
  [CHART, SETUP_ERRORS],
);

/** The keys of the address that open a cell beside the matrix. */
export const NO_CELL = {
  device: undefined,
  quantity: undefined,
  setup: undefined,
  dieLot: undefined,
  dieWafer: undefined,
  x: undefined,
  y: undefined,
};

const ROLES = { line: 'simulated', model: 'baseline' };

const addressOf = ({ lot, wafer, x, y }: Die): Record<string, string> => ({
  dieLot: lot,
  dieWafer: wafer,
  x: String(x),
  y: String(y),
});

interface Runs {
  run: Verification;
  baseline?: Verification;
}

export function CellDrawer({ quantities, ...runs }: Runs & { quantities: Quantity[] }): ReactNode {
  const [{ device, quantity }, select] = useSelection();
  const shown = quantities.find((one) => one.quantity === quantity);
  if (!device || !shown) return null;
  const { run, baseline } = runs;
  return (
    <Drawer
      opened
      onClose={() => select(NO_CELL)}
      position="right"
      size={1120}
      overlayProps={{ backgroundOpacity: 0.25 }}
      closeButtonProps={{ 'aria-label': 'Close' }}
      title={
        <Text component="span" fw={600} size="lg">
          <Symbols>{shown.label}</Symbols> of {device}
        </Text>
      }
    >
      <Stack>
        <Text size="sm" c="dimmed">
          <Symbols>{shown.description}</Symbols>. {choiceText(run)}
          {run.stale && ' (stale)'}, simulated by {run.summary?.simulators.join(' and ')}.
          {baseline && ` The baseline, ${choiceText(baseline)}, is in the plots only.`}
        </Text>
        <Detail key={`${device} ${quantity}`} {...runs} device={device} quantity={shown.quantity} />
      </Stack>
    </Drawer>
  );
}

function Detail({ run, baseline, device, quantity }: Runs & { device: string; quantity: string }): ReactNode {
  const { slug } = useProject();
  const [{ setup, dieLot: lot, dieWafer: wafer, x, y }, select] = useSelection();
  const place = { lot, wafer, x: x ? Number(x) : undefined, y: y ? Number(y) : undefined };
  const variables = {
    slug,
    number: run.number,
    baseline: baseline?.number,
    device,
    quantity,
    setup,
    ...place,
  };
  const query = useQuery({
    queryKey: ['verification detail', variables],
    queryFn: async () => (await request(DETAIL, variables)).project.verification.detail,
    staleTime: Infinity,
    placeholderData: keepPreviousData,
  });
  if (query.error)
    return (
      <Failure
        title="This cannot be shown"
        error={query.error}
        onRetry={() => select({ ...NO_CELL, device, quantity })}
      />
    );
  if (!query.data) return <Waiting query={query} />;
  const { setups, dies, die, charts, notes } = query.data;
  const names = [...new Set(setups.map((one) => one.setup))];
  return (
    <>
      <SetupTable rows={setups} onWorst={(worst) => select({ ...addressOf(worst), setup: worst.setup })} />
      <Group align="end" gap="sm">
        <Picker
          label="Die"
          width={240}
          options={dies.map((_, i) => String(i))}
          textOf={(i) => dieText(dies[Number(i)])}
          value={String(dies.findIndex((one) => dieText(one) === dieText(die)))}
          onChange={(i) => select(addressOf(dies[Number(i)]))}
        />
        {names.length > 1 && (
          <Picker
            label="Setup"
            width={200}
            placeholder="All"
            options={names}
            value={setup}
            onChange={(next) => select({ setup: next })}
          />
        )}
        <Text size="sm" c="dimmed" pb={8}>
          The table is over all dies. The plots are of this one, in the signs of an NPN.
        </Text>
      </Group>
      {notes.length > 0 && (
        <Alert color="orange" py="xs">
          {notes.join(' ')}
        </Alert>
      )}
      {charts.length === 0 && (
        <Text size="sm" c="dimmed">
          This die has no value to draw.
        </Text>
      )}
      <ChartGrid charts={charts} name={device} roles={ROLES} columns={charts.length > 1 ? 2 : 1} />
    </>
  );
}
