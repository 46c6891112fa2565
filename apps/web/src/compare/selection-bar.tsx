import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useProject } from '../projects/project';
import { formatValue } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { Flags } from '../shared/flags';
import { countOf, formatCount, listOf } from '../shared/format';
import { placeKey, placeName, type Range } from './die-selection';
import { PlaceButton, type Linked } from './place-button';
import { SELECTED_DIES_ID } from './selected-dies';

const MOST_NAMED = 3;

function RangeText({ range: { of, low, high }, device }: { range: Range; device: string }): ReactNode {
  const { label } = useProject().outputOf(of.parameter);
  return (
    <>
      {', '}
      <Symbols>{label}</Symbols>
      {of.device !== device && ` of ${of.device}`} {formatValue(low, of.unit)} to {formatValue(high, of.unit)}
    </>
  );
}

function showList(): void {
  const list = document.getElementById(SELECTED_DIES_ID);
  list?.focus({ preventScroll: true });
  list?.scrollIntoView({ block: 'start' });
}

/** The legend of all views, and what is selected in them. */
export function SelectionBar(linked: Linked): ReactNode {
  const { scene, selection, onSelect } = linked;
  const { all, selected } = scene;
  const { places, range, across } = selected?.selection ?? {};
  return (
    <Group gap="xs" mih={26} style={{ rowGap: 4 }}>
      <Group gap={2} role="group" aria-label="Legend">
        {scene.series.map(({ place }) => (
          <PlaceButton key={placeKey(place)} place={place} {...linked} />
        ))}
      </Group>
      <Flags flags={all.whole.flags} />
      <Group gap="xs" ml="auto" wrap="nowrap">
        <Text size="sm" c={selected ? undefined : 'dimmed'} role="status" aria-label="Selection">
          {selected ? (
            <>
              <b>{`${formatCount(selected.values.n)} of ${countOf(all.values.n, 'die')} selected`}</b>
              {places &&
                `, on ${places.length > MOST_NAMED ? `${places.length} lots or wafers` : listOf(places.map(placeName))}`}
              {[range, across].map(
                (one, i) => one && <RangeText key={i} range={one} device={all.question.y.device} />,
              )}
            </>
          ) : (
            !selection && 'Click or drag in any view to see the same dies in the others.'
          )}
        </Text>
        {selection && (
          <Button.Group>
            <Button size="compact-sm" variant="default" disabled={!selected?.values.n} onClick={showList}>
              List
            </Button>
            <Button
              size="compact-sm"
              variant="default"
              aria-label="Clear the selection"
              onClick={() => onSelect()}
            >
              Clear
            </Button>
          </Button.Group>
        )}
      </Group>
    </Group>
  );
}
