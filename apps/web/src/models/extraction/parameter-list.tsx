import { Group, Paper, Select, Text, TextInput, Title } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { choose, useSelection } from '../../shared/use-selection';
import type { Draft } from './draft';
import classes from './extraction.module.css';
import { isWeak, ParameterRow, STATUSES } from './parameter-row';
import type { Outcome, Parameter } from './use-outcome';

const FILTERS: Record<string, { label: string; keeps(parameter: Parameter): boolean }> = {
  all: { label: 'All', keeps: () => true },
  ...Object.fromEntries(
    Object.entries(STATUSES).map(([status, { label }]) => [
      status,
      { label, keeps: (one: Parameter) => one.status === status },
    ]),
  ),
  doubtful: { label: 'Weak or at bound', keeps: (one) => isWeak(one) || one.atBound },
};

interface Props {
  parameters: Parameter[];
  steps: Outcome['steps'];
  draft: Draft;
  /** The draft's, with the value under a slider that is being dragged. */
  pending: Draft['fixed'];
  onSlide(name: string, value: number): void;
}

export function ParameterList({ parameters, steps, draft, pending, onSlide }: Props): ReactNode {
  const [wished, select] = useSelection();
  const [search, setSearch] = useState('');
  const filter = choose(Object.keys(FILTERS), wished.show);
  const shown = parameters
    .filter(FILTERS[filter].keeps)
    .filter(({ name, description }) =>
      `${name} ${description}`.toLowerCase().includes(search.trim().toLowerCase()),
    )
    .toSorted((a, b) => Number(a.status === 'default') - Number(b.status === 'default'));
  return (
    <Paper component="section" className={classes.parameters}>
      <Title order={3} px="md" pt="sm">
        Parameters
      </Title>
      <Group gap="xs" px="md" pt={6} pb="sm" grow>
        <TextInput
          size="xs"
          type="search"
          aria-label="Find a parameter"
          placeholder="Find"
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <Select
          size="xs"
          aria-label="Parameters shown"
          allowDeselect={false}
          value={filter}
          data={Object.entries(FILTERS).map(([value, { label, keeps }]) => ({
            value,
            label: `${label} (${parameters.filter(keeps).length})`,
          }))}
          onChange={(show) => select({ show: show ?? undefined })}
        />
      </Group>
      {shown.length === 0 && (
        <Text size="sm" c="dimmed" px="md" pb="md">
          None of this step's parameters matches.
        </Text>
      )}
      <ul className={classes.rows} aria-label="Parameters">
        {shown.map((parameter) => (
          <ParameterRow
            key={parameter.name}
            parameter={parameter}
            source={steps.find(({ id }) => id === parameter.step)?.title ?? parameter.step}
            pending={pending[parameter.name]}
            onSlide={(value) => onSlide(parameter.name, value)}
            onChange={(value) => draft.change('fixed', parameter.name, value)}
          />
        ))}
      </ul>
    </Paper>
  );
}
