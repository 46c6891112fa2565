import { ActionIcon, Badge, Group, Slider, Text } from '@mantine/core';
import { IconLock, IconLockOpen } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import { figures, unitText } from './figures';
import { NumberEntry } from './number-entry';
import type { Parameter } from './use-outcome';

export const STATUSES: Record<Parameter['status'], { label: string; colour: string }> = {
  extracted: { label: 'Extracted', colour: 'teal' },
  refined: { label: 'Refined', colour: 'teal' },
  user: { label: 'Set by user', colour: 'indigo' },
  default: { label: 'Default', colour: 'gray' },
};

export const isWeak = ({ status, determined }: Parameter): boolean =>
  !determined && (status === 'extracted' || status === 'refined');

const NOTCHES = 200;

/** A slider's notches span two spreads either way, since the bounds may lie twenty decades apart. */
function scaleOf(
  centre: number,
  { lower, upper, log, spread }: NonNullable<Parameter['bounds']>,
): { notchOf(value: number): number; valueAt(notch: number): number } {
  const isLog = log && centre > 0;
  const along = (value: number): number => (isLog ? Math.log(value) : value);
  const reach = isLog ? Math.min(2 * spread, Math.log(30)) : 2 * spread;
  const [low, high] = [
    Math.max(along(lower), along(centre) - reach),
    Math.min(along(upper), along(centre) + reach),
  ];
  return {
    notchOf: (value) =>
      Math.min(Math.max(Math.round((NOTCHES * (along(value) - low)) / (high - low)) || 0, 0), NOTCHES),
    valueAt(notch) {
      const place = low + ((high - low) * notch) / NOTCHES;
      return Math.min(Math.max(Number((isLog ? Math.exp(place) : place).toPrecision(5)), lower), upper);
    },
  };
}

interface Props {
  parameter: Parameter;
  /** The title of the step that last set it. */
  source: string;
  /** Not yet applied: a value to fix it at, or null to release it. */
  pending: number | null | undefined;
  onSlide(value: number): void;
  onChange(value: number | null): void;
}

export function ParameterRow({ parameter, source, pending, onSlide, onChange }: Props): ReactNode {
  const { name, description, status, error, bounds, beforeRefinement, settledBy } = parameter;
  const [value, unit] = [pending ?? parameter.value, unitText(parameter.unit)];
  const isFixed = pending === undefined ? status === 'user' : pending !== null;
  const scale = bounds && scaleOf(parameter.value, bounds);
  const { label, colour } = STATUSES[status];
  const provenance =
    pending !== undefined
      ? [`${pending === null ? 'Will be released' : 'Will be fixed'}; was ${figures(parameter.value, 5)}`]
      : [
          error !== null && `± ${figures(error, 2)}`,
          status === 'extracted' && `from the step ${source}`,
          status === 'refined' &&
            beforeRefinement !== null &&
            `before refinement ${figures(beforeRefinement)}`,
          settledBy && `Would be settled by ${settledBy}.`,
        ];
  return (
    <li aria-label={name} data-changed={pending !== undefined || undefined}>
      <Group gap={4} justify="space-between">
        <Text size="sm" fw={600} ff="monospace" mr="auto">
          {name}
        </Text>
        {parameter.atBound && (
          <Badge color="orange" radius="sm">
            At bound
          </Badge>
        )}
        {isWeak(parameter) && (
          <Badge color="orange" radius="sm">
            Weakly determined
          </Badge>
        )}
        <Badge color={colour} radius="sm">
          {label}
        </Badge>
      </Group>
      <Text size="xs" c="dimmed" mb={6}>
        <Symbols>{description}</Symbols>
      </Text>
      <Group gap="xs" wrap="nowrap" align="start">
        {scale && (
          <Slider
            flex={1}
            mt={9}
            size="sm"
            color={isFixed ? undefined : 'gray.6'}
            max={NOTCHES}
            label={null}
            thumbLabel={`Tune ${name}`}
            thumbValueText={`${figures(value)} ${unit}`}
            value={scale.notchOf(value)}
            onChange={(notch) => onSlide(scale.valueAt(notch))}
            onChangeEnd={(notch) => onChange(scale.valueAt(notch))}
          />
        )}
        <NumberEntry
          w={168}
          aria-label={`Value of ${name}`}
          value={value}
          disabled={!bounds}
          rightSection={
            unit && (
              <Text size="xs" c="dimmed" ml="auto" pr={8} style={{ whiteSpace: 'nowrap' }}>
                {unit}
              </Text>
            )
          }
          rightSectionWidth={12 + 6.5 * unit.length}
          rightSectionPointerEvents="none"
          faultOf={(typed) =>
            bounds && (typed < bounds.lower || typed > bounds.upper)
              ? `From ${figures(bounds.lower)} to ${figures(bounds.upper)}`
              : undefined
          }
          onCommit={onChange}
        />
        <ActionIcon
          size={30}
          variant={isFixed ? 'filled' : 'default'}
          aria-label={`Fix ${name}`}
          aria-pressed={isFixed}
          title={isFixed ? 'Release it to the fit' : 'Fix it at this value'}
          onClick={() => onChange(isFixed ? null : value)}
        >
          {isFixed ? <IconLock size={16} /> : <IconLockOpen size={16} />}
        </ActionIcon>
      </Group>
      <Text size="xs" c="dimmed" mt={4} mih="1lh">
        {provenance.filter(Boolean).join('; ')}
      </Text>
    </li>
  );
}
