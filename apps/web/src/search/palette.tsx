import { Box, Divider, Group, Kbd, Loader, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Failure } from '../shared/failure';
import { searchQuery, usePagesNamed } from './destinations';
import classes from './search.module.css';

const TYPING_PAUSE_MS = 120;

export function Palette({ onChoose }: { onChoose(path: string): void }): ReactNode {
  const client = useQueryClient();
  const id = useId();
  const [typed, setTyped] = useState('');
  const [position, setPosition] = useState(0);
  const text = typed.trim();
  const [asked] = useDebouncedValue(text, TYPING_PAUSE_MS);
  const hits = useQuery({ ...searchQuery(asked), placeholderData: keepPreviousData });
  const isSettled = asked === text && !hits.isPlaceholderData && !hits.isPending;
  const pages = usePagesNamed(text);
  const options = [...pages, ...(hits.data ?? [])];
  const active = Math.min(position, options.length - 1);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, active]);

  async function chooseActive(): Promise<void> {
    // An Enter that outruns the answer means the best hit for the whole text, not one for its beginning.
    const outran = !isSettled && position === 0 && pages.length === 0;
    const chosen = outran ? (await client.fetchQuery(searchQuery(text)).catch(() => []))[0] : options[active];
    if (chosen) onChoose(chosen.path);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.nativeEvent.isComposing || !(step || event.key === 'Enter')) return;
    event.preventDefault();
    if (!step) void chooseActive();
    else if (options.length > 0) setPosition((active + step + options.length) % options.length);
  }

  return (
    <>
      <TextInput
        role="combobox"
        aria-label="Search"
        aria-autocomplete="list"
        aria-controls={id}
        aria-expanded={options.length > 0}
        aria-activedescendant={active >= 0 ? `${id}-${active}` : undefined}
        placeholder="Project, lot, wafer, device, library, release or view"
        variant="unstyled"
        size="md"
        p={6}
        maxLength={200}
        autoComplete="off"
        spellCheck={false}
        leftSection={isSettled ? <IconSearch size={18} /> : <Loader size={16} />}
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setPosition(0);
        }}
        onKeyDown={onKeyDown}
        data-autofocus
      />
      <Divider />
      <div
        id={id}
        role="listbox"
        aria-label="Matches"
        className={classes.options}
        hidden={options.length === 0}
      >
        {options.map(({ name, kind, context, path, Icon }, i) => (
          <div
            key={i}
            id={`${id}-${i}`}
            role="option"
            aria-selected={i === active}
            className={classes.option}
            onMouseMove={() => setPosition(i)}
            onClick={() => onChoose(path)}
          >
            <Icon size={17} stroke={1.75} />
            <Text size="sm" fw={500} truncate flex="none" maw="60%">
              {name}
            </Text>
            <Text size="xs" c="dimmed" truncate flex={1}>
              {context}
            </Text>
            <Text size="xs" c="dimmed" flex="none">
              {kind}
            </Text>
          </div>
        ))}
      </div>
      <Box role="status" p={options.length === 0 || hits.error ? 'lg' : 0}>
        <Failure title="The search failed" error={hits.error} />
        {options.length === 0 && !hits.error && (
          <Text size="sm" c="dimmed" ta="center" className="break-anywhere">
            {isSettled ? `Nothing is named “${text}”. Try fewer words, or part of a name.` : 'Searching…'}
          </Text>
        )}
      </Box>
      <Divider />
      <Group gap={6} px="md" py={8} fz="xs" c="dimmed">
        <Kbd size="xs">↑</Kbd>
        <Kbd size="xs">↓</Kbd> choose
        <Kbd size="xs" ml="sm">
          Enter
        </Kbd>{' '}
        open
        <Kbd size="xs" ml="sm">
          Esc
        </Kbd>{' '}
        close
      </Group>
    </>
  );
}
