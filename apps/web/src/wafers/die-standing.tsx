import { Anchor, Group, Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { DieAddress } from '../dies/die-link';
import { useProject } from '../projects/project';
import { formatValue } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { Failure } from '../shared/failure';
import { useSelection } from '../shared/use-selection';
import { briefFigures, figuresText } from './statistics';
import { diesOf, useWaferValues } from './use-wafer-values';

interface Props {
  address: DieAddress;
  device: string;
  setup: string;
}

/** How the value that led to a die stands among its wafer's, whose statistics are seen to follow an exclusion. */
export function DieStanding(props: Props): ReactNode {
  const [{ parameter, run }] = useSelection();
  const measured = useProject().parameters.find(
    (one) => one.device === props.device && one.setup === props.setup && one.parameter === parameter,
  );
  // The wafer's values are the current ones, and would be taken for an earlier run's.
  return measured && !run && <Standing {...props} parameter={measured.parameter} />;
}

function Standing({ address: { lot, wafer, x, y }, ...column }: Props & { parameter: string }): ReactNode {
  const { slug, outputOf } = useProject();
  const choice = { ...column, lot, wafer };
  const { data, error, isPlaceholderData } = useWaferValues(slug, choice);
  const mapped = isPlaceholderData ? undefined : data?.wafers.at(0);
  const die = mapped && diesOf(mapped).find((one) => one.x === x && one.y === y);
  if (!mapped || die?.value === undefined)
    return <Failure title="The wafer's statistics could not be loaded" error={error} />;
  const { label, unit } = outputOf(column.parameter);
  const verdict =
    die.exclusion !== undefined ? ' is excluded' : die.outlier ? ' is an outlier, and counts' : '';
  return (
    <Paper px="md" py="xs" role="group" aria-label="On its wafer">
      <Group gap="md" style={{ rowGap: 0 }}>
        <Text size="sm" fw={600}>
          <Symbols>{label}</Symbols> = {formatValue(die.value, unit)}
          {verdict}
        </Text>
        <Text size="sm" c="dimmed" flex={1}>
          Its wafer: {figuresText(briefFigures(mapped.statistics, unit))}
        </Text>
        <Anchor component={Link} size="sm" to={`/projects/${slug}/wafers?${new URLSearchParams(choice)}`}>
          Show the wafer
        </Anchor>
      </Group>
    </Paper>
  );
}
