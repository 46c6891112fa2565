import { Group } from '@mantine/core';
import { IconMapOff } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { request } from '../api/graphql';
import { NoResults } from '../projects/no-results';
import { projectKey, useProject } from '../projects/project';
import { Empty } from '../shared/empty';
import { distinctNames } from '../shared/names';
import { Picker } from '../shared/picker';
import { choose, useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { useLayouts } from '../wafers/layout';
import { Aligner } from './aligner';
import { MAPS } from './maps';

export function MapsTab(): ReactNode {
  const { wafers } = useProject();
  const [wished, select] = useSelection();
  if (wafers.length === 0) return <NoResults />;
  const lots = distinctNames(wafers.map((one) => one.lot));
  const lot = choose(lots, wished.lot, wafers.find(({ hasMap }) => hasMap)?.lot);
  const names = wafers.filter((one) => one.lot === lot).map(({ name }) => name);
  const wafer = choose(names, wished.wafer, wafers.find((one) => one.lot === lot && one.hasMap)?.name);
  return (
    <>
      <Group>
        <Picker label="Lot" options={lots} value={lot} onChange={(value) => select({ lot: value })} />
        <Picker
          label="Wafer"
          options={names}
          value={wafer}
          onChange={(value) => select({ lot, wafer: value })}
        />
      </Group>
      <MapOfWafer key={`${lot}\n${wafer}`} lot={lot} wafer={wafer} />
    </>
  );
}

function MapOfWafer({ lot, wafer }: { lot: string; wafer: string }): ReactNode {
  const { slug } = useProject();
  const measured = useLayouts(slug, lot, wafer);
  const maps = useQuery({
    queryKey: projectKey(slug, 'map', lot, wafer),
    queryFn: async () => (await request(MAPS, { slug, lot, wafer })).project.maps,
  });
  if (!maps.data) return <Waiting query={maps} />;
  if (!measured.data) return <Waiting query={measured} />;
  return maps.data.length > 0 && measured.data.length > 0 ? (
    <Aligner key={maps.data[0].sha256} map={maps.data[0]} layout={measured.data[0]} />
  ) : (
    <Empty icon={IconMapOff} title="This wafer has no map">
      Upload a SINF, SEMI E142 or G85 map, a list of dies or a grid of characters. Its bins can then filter
      every statistic.
    </Empty>
  );
}
