import { Alert, Anchor, Group, Switch, Text, Title } from '@mantine/core';
import { IconHourglass, IconMapOff } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql, request } from '../api/graphql';
import { DieExclusions, ExcludeButton } from '../mismatch/exclusions/on-die';
import { projectKey, useProject } from '../projects/project';
import { Empty } from '../shared/empty';
import { formatTime } from '../shared/format';
import { distinctNames } from '../shared/names';
import { Picker } from '../shared/picker';
import { choose, useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { DieStanding } from '../wafers/die-standing';
import type { DieAddress } from './die-link';
import { Exports } from './exports';
import { Neighbours } from './neighbours';
import { OverlayLink } from './overlay-link';
import { RunComparison } from './run-comparison';
import { RunView } from './run-view';

const DIE = graphql(`
  query Die($slug: String!, $lot: String!, $wafer: String!, $x: Int!, $y: Int!) {
    project(slug: $slug) {
      die(lot: $lot, wafer: $wafer, x: $x, y: $y) {
        setups {
          device
          name
          run {
            id
          }
          runs {
            id
            createdAt
          }
        }
      }
    }
  }
`);
type Setup = ResultOf<typeof DIE>['project']['die']['setups'][number];

const isWhole = (text: string | undefined): boolean => /^-?\d{1,9}$/.test(text ?? '');

export function DiePage(): ReactNode {
  const [{ lot, wafer, x, y }] = useSelection();
  if (lot === undefined || wafer === undefined || !isWhole(x) || !isWhole(y))
    return (
      <Empty icon={IconMapOff} title="This link does not name a die">
        Pick one on a wafer map.
      </Empty>
    );
  return <Die address={{ lot, wafer, x: Number(x), y: Number(y) }} />;
}

function Die({ address }: { address: DieAddress }): ReactNode {
  const { slug } = useProject();
  const [{ parameter, device, setup }] = useSelection();
  const query = useQuery({
    queryKey: projectKey(slug, 'die', address),
    queryFn: async () => (await request(DIE, { slug, ...address })).project.die.setups,
  });
  const map = new URLSearchParams(
    Object.entries({ parameter, device, setup }).filter(
      (entry): entry is [string, string] => entry[1] !== undefined,
    ),
  );
  return (
    <>
      <Group gap="md" style={{ rowGap: 4 }}>
        <Title order={2}>
          Die ({address.x}, {address.y})
        </Title>
        <Neighbours here={address} />
        <Text c="dimmed" size="sm" className="break-anywhere">
          Wafer {address.wafer} of lot {address.lot}
        </Text>
        <Anchor component={Link} to={`/projects/${slug}/wafers?${map}`} size="sm" ml="auto">
          ‹ Wafer maps
        </Anchor>
      </Group>
      {query.data ? <Setups setups={query.data} address={address} /> : <Waiting query={query} />}
    </>
  );
}

function Setups({ setups, address }: { setups: Setup[]; address: DieAddress }): ReactNode {
  const { devices } = useProject();
  const [wished, select] = useSelection();
  const names = distinctNames(setups.map((one) => one.device));
  const device = choose(names, wished.device);
  const setupNames = distinctNames(setups.filter((one) => one.device === device).map(({ name }) => name));
  const setup = choose(setupNames, wished.setup);
  const setupOf = (name: string | undefined): Setup | undefined =>
    setups.find((one) => one.device === name && one.name === setup);
  const { run: current, runs = [] } = setupOf(device) ?? {};
  const runId = runs.find(({ id }) => id === wished.run)?.id ?? current?.id;
  const isCurrent = runId === current?.id;

  const pair = devices.find(({ name }) => name === device)?.pair;
  const other = pair
    ? setupOf(devices.find((one) => one.pair === pair && one.name !== device)?.name)
    : undefined;
  // An earlier run is not set against the other device's current one: their options may differ.
  const partner = other?.run && isCurrent ? { device: other.device, id: other.run.id } : undefined;
  const numberOf = (id: string | undefined): string =>
    `run ${runs.length - runs.findIndex((run) => run.id === id)}`;
  const versus = runs.find(({ id }) => id === wished.versus && id !== runId)?.id;
  const rival = versus === undefined ? undefined : { device: numberOf(versus), id: versus };
  const overlaid = wished.overlay !== 'off';
  const change = (changes: Record<string, string | undefined>): void =>
    select({ device, setup, run: undefined, versus: undefined, ...changes });
  const changeDevice = (name: string | undefined): void =>
    change({
      device: name,
      setup: choose(
        setups.filter((one) => one.device === name).map((one) => one.name),
        setup,
      ),
    });
  const runText = (id: string): string => {
    const index = runs.findIndex((run) => run.id === id);
    return `${runs.length - index}: ${formatTime(runs[index].createdAt)}${id === current?.id ? ' (current)' : ''}`;
  };
  return (
    <>
      <Group align="end" gap="sm">
        <Picker label="Device" width={180} options={names} value={device} onChange={changeDevice} />
        <Picker
          label="Setup"
          width={150}
          options={setupNames}
          value={setup}
          onChange={(value) => change({ setup: value })}
        />
        {runs.length > 1 && (
          <Picker
            label="Run"
            width={290}
            options={runs.map(({ id }) => id)}
            textOf={runText}
            value={runId}
            onChange={(id) => change({ run: id === current?.id ? undefined : id })}
          />
        )}
        {runs.length > 1 && (
          <Picker
            label="Compare with"
            placeholder="No other run"
            width={290}
            options={runs.map(({ id }) => id).filter((id) => id !== runId)}
            textOf={runText}
            value={versus}
            onChange={(id) => select({ device, setup, versus: id })}
          />
        )}
        {partner && !rival && (
          <Switch
            mb={8}
            label={`Overlay ${partner.device}`}
            checked={overlaid}
            onChange={() => change({ overlay: overlaid ? 'off' : undefined })}
          />
        )}
        <Exports address={address} device={device} />
        <OverlayLink here={{ ...address, device, setup }} />
        <ExcludeButton
          target={{ ...address, device, pair: pair ?? undefined, setup, parameter: wished.parameter }}
        />
      </Group>
      <DieStanding address={address} device={device} setup={setup} />
      <DieExclusions address={address} />
      {rival && runId && <RunComparison a={rival} b={{ device: numberOf(runId), id: runId }} />}
      {((wished.device ?? device) !== device || (wished.setup ?? setup) !== setup) && (
        <Alert color="orange">
          This die has no files for {[wished.device, wished.setup].filter(Boolean).join(', ')}. Shown instead:{' '}
          {device}, {setup}.
        </Alert>
      )}
      {runId ? (
        <RunView
          key={runId}
          address={address}
          own={{ device: rival ? numberOf(runId) : device, id: runId }}
          partner={rival ?? (overlaid ? partner : undefined)}
        />
      ) : (
        <Empty icon={IconHourglass} title="This setup has not been analysed">
          The Uploads tab shows whether work is under way or has failed.
        </Empty>
      )}
    </>
  );
}
