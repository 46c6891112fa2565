import { Anchor, Group, Stack } from '@mantine/core';
import { IconMapOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { BinPicker, useBins } from '../maps/bin-picker';
import { NoResults } from '../projects/no-results';
import { useProject } from '../projects/project';
import { ParameterPicker } from '../quantities/parameter-picker';
import { Empty } from '../shared/empty';
import { distinctNames } from '../shared/names';
import { Picker } from '../shared/picker';
import { choose, useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { SCALES, type ScaleKind } from './use-value-maps';
import { useWaferValues, WAFERS_A_PAGE } from './use-wafer-values';
import { WaferGallery } from './wafer-gallery';
import { searchFor } from './wafer-link';
import { WaferView } from './wafer-view';

const ORDERS = {
  name: 'By name',
  outliers: 'Most outliers',
  spread: 'Largest σ',
  lowest: 'Lowest mean',
  highest: 'Highest mean',
};
type Order = keyof typeof ORDERS;

export function WafersTab(): ReactNode {
  return useProject().parameters.length > 0 ? <MappedParameter /> : <NoResults />;
}

function MappedParameter(): ReactNode {
  const { slug, parameters: measured, devices: listed, wafers } = useProject();
  const [wished, select] = useSelection();
  const parameters = measured.map((one) => one.parameter);
  const ofWishedDevice = measured.filter((one) => one.device === wished.device).map((one) => one.parameter);
  const parameter = choose(
    parameters,
    wished.parameter,
    ofWishedDevice.length > 0 ? choose(ofWishedDevice, 'ft_peak') : 'ft_peak',
  );
  const having = measured.filter((one) => one.parameter === parameter);
  const devices = listed.map(({ name }) => name).filter((name) => having.some((one) => one.device === name));
  const device = choose(devices, wished.device);
  const setups = distinctNames(having.filter((one) => one.device === device).map((one) => one.setup));
  const setup = choose(setups, wished.setup);
  const lots = distinctNames(wafers.map((wafer) => wafer.lot));
  const { lot, wafer } = wished;
  const scaleKind = choose(Object.keys(SCALES) as ScaleKind[], wished.scale);
  const order = choose(Object.keys(ORDERS) as Order[], wished.order);
  const skip = /^[1-9]\d{0,5}$/.test(wished.page ?? '') ? (Number(wished.page) - 1) * WAFERS_A_PAGE : 0;

  const query = useWaferValues(slug, { parameter, device, setup, lot, wafer, bins: useBins(), order, skip });
  const values = query.data;
  const isOneWafer = values?.choice.wafer !== undefined && values.waferCount === 1;
  const change = (changes: Record<string, string | undefined>): void =>
    select({ parameter, device, setup, ...changes });
  return (
    <>
      <Group align="end" gap="sm">
        <ParameterPicker
          options={parameters}
          value={parameter}
          onChange={(value) => change({ parameter: value })}
        />
        <Picker
          label="Device"
          width={170}
          options={devices}
          value={device}
          onChange={(value) => change({ device: value })}
        />
        <Picker
          label="Setup"
          width={110}
          options={setups}
          value={setup}
          onChange={(value) => change({ setup: value })}
        />
        {(lots.length > 1 || lot !== undefined) && (
          <Picker
            label="Lot"
            placeholder="All lots"
            width={130}
            options={lots}
            value={lot}
            onChange={(value) => change({ lot: value, wafer: undefined, page: undefined })}
          />
        )}
        <BinPicker />
        {wafers.length > 1 && !isOneWafer && (
          <Picker
            label="Order"
            width={140}
            options={Object.keys(ORDERS)}
            textOf={(one) => ORDERS[one as Order]}
            value={order}
            onChange={(value) => change({ order: value, page: undefined })}
          />
        )}
        <Picker
          label="Colours"
          width={120}
          options={Object.keys(SCALES)}
          textOf={(one) => SCALES[one as ScaleKind]}
          value={scaleKind}
          onChange={(value) => change({ scale: value })}
        />
      </Group>
      {!values ? (
        <Waiting query={query} />
      ) : values.wafers.length === 0 ? (
        <Empty icon={IconMapOff} title="No wafer matches this link">
          <Anchor component={Link} to={searchFor(values.choice, {})} inherit underline="always">
            Show all wafers
          </Anchor>
        </Empty>
      ) : (
        <Stack opacity={query.isPlaceholderData ? 0.5 : 1} aria-busy={query.isPlaceholderData}>
          {isOneWafer ? (
            <WaferView {...{ values, scaleKind }} />
          ) : (
            <WaferGallery {...{ values, scaleKind }} />
          )}
        </Stack>
      )}
    </>
  );
}
