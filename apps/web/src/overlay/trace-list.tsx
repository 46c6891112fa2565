import {
  ActionIcon,
  Anchor,
  Box,
  ColorSwatch,
  Group,
  Loader,
  Stack,
  Text,
  useComputedColorScheme,
} from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import type { ParameterKind } from '@waferline/rf-core';
import { memo, type ReactNode } from 'react';
import { Link } from 'react-router';
import { selectionOf, type SetupAddress } from '../dies/measured-setups';
import { Conditions } from '../quantities/conditions';
import { Flags } from '../shared/flags';
import { useSelection } from '../shared/use-selection';
import { colourOf, stageName } from './looks';
import { nameTraces, traceKey, writeTraces } from './trace';
import { TraceDownloads } from './trace-downloads';
import type { Curve } from './use-curves';

const WARNING = 'var(--mantine-color-orange-light-color)';

interface Props {
  traces: SetupAddress[];
  curves: Curve[];
  bias: string;
  kind: ParameterKind;
  onHighlight(place: number | undefined): void;
}

/** The plots' legend, with whatever each trace has to answer for. */
export const TraceList = memo(function TraceList({
  traces,
  curves,
  bias,
  kind,
  onHighlight,
}: Props): ReactNode {
  const scheme = useComputedColorScheme();
  const [, select] = useSelection();
  const { names } = nameTraces(traces);
  const remove = (gone: SetupAddress): void => {
    onHighlight(undefined);
    select({ set: undefined, traces: writeTraces(traces.filter((trace) => trace !== gone)) });
  };
  return (
    <Stack
      component="ul"
      aria-label="Traces"
      gap={0}
      m={0}
      p={0}
      onPointerLeave={() => onHighlight(undefined)}
    >
      {traces.map((trace, place) => {
        const own = curves.filter((curve) => curve.place === place);
        return (
          <Box
            component="li"
            key={traceKey(trace)}
            display="block"
            py={3}
            onPointerEnter={() => onHighlight(place)}
          >
            <Group gap={4} wrap="nowrap">
              <ColorSwatch
                size={12}
                mr={4}
                withShadow={false}
                color={colourOf(place, traces.length, scheme)}
              />
              <Anchor
                component={Link}
                to={`../die?${new URLSearchParams(selectionOf(trace))}`}
                size="sm"
                c="inherit"
                flex={1}
                className="break-anywhere"
                title="Open the die"
                onFocus={() => onHighlight(place)}
                onBlur={() => onHighlight(undefined)}
              >
                {names[place]}
              </Anchor>
              {own.some(({ isLoading }) => isLoading) && <Loader size={12} role="img" aria-label="Loading" />}
              <TraceDownloads curves={own} bias={bias} kind={kind} />
              <ActionIcon
                size="sm"
                variant="subtle"
                color="gray"
                aria-label={`Remove ${names[place]}`}
                onClick={() => remove(trace)}
              >
                <IconX size={14} />
              </ActionIcon>
            </Group>
            <Remarks curves={own} bias={bias} />
          </Box>
        );
      })}
    </Stack>
  );
});

function Remarks({ curves, bias }: { curves: Curve[]; bias: string }): ReactNode {
  const present = curves.flatMap(({ stage, byBias }) => {
    const sweep = byBias.get(bias);
    return sweep ? { ...sweep, stage } : [];
  });
  const absent = curves.filter((curve) => !curve.isLoading && !curve.byBias.has(bias));
  const hasOthers = absent.some(({ byBias }) => byBias.size > 0);
  const flags = new Map(present.flatMap((sweep) => sweep.flags.map((flag) => [flag.code, flag])));
  const warnings = [
    ...(present.length === 0 && hasOthers
      ? ['Not measured at this bias']
      : absent.map(
          (curve) => `${stageName(curve)}: nothing${curve.byBias.size > 0 ? ' at this bias' : ' to show'}`,
        )),
    ...curves
      .filter((curve) => stageName(curve) === 'Not de-embedded')
      .map(() => 'No de-embedding is set for it'),
  ];
  // One line for what was measured, and one for the model.
  const readings = present.filter(({ stage }, i) => i === 0 || stage === 'model');
  return (
    <Stack gap={2} pl={20} className="break-anywhere">
      {readings.map(({ stage, readings: { ib, ...others } }) => {
        const at = Object.keys(others).length > 0 ? others : { ib };
        return (
          Object.values(at).some(Number.isFinite) && (
            <Text key={stage} size="xs" c="dimmed">
              {stage === 'model' && 'Model: '}
              <Conditions at={at} />
            </Text>
          )
        );
      })}
      {warnings.map((warning) => (
        <Text key={warning} size="xs" fw={600} c={WARNING}>
          {warning}
        </Text>
      ))}
      {[...new Set(curves.flatMap(({ faults }) => faults))].map((fault) => (
        <Text key={fault} size="xs" c="var(--mantine-color-red-light-color)">
          {fault}
        </Text>
      ))}
      {flags.size > 0 && <Flags flags={[...flags.values()]} />}
    </Stack>
  );
}
