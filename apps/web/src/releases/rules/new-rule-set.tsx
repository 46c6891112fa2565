import { Button, Popover, Stack, TextInput } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Failure } from '../../shared/failure';
import { onSubmit } from '../../shared/on-submit';
import { useSaveRuleSet, versionText, type RuleSet } from './use-rule-sets';

interface Props {
  original: RuleSet;
  taken: string[];
  onCreated(name: string): void;
}

export function NewRuleSet({ original, taken, onCreated }: Props): ReactNode {
  const [opened, setOpened] = useState(false);
  const [typed, setTyped] = useState('');
  const save = useSaveRuleSet();
  const name = typed.trim();
  const isTaken = taken.includes(name) && !save.isPending;
  const create = (): void =>
    save.mutate(
      { name, text: original.text, basedOn: 0 },
      {
        onSuccess() {
          setOpened(false);
          setTyped('');
          onCreated(name);
        },
      },
    );
  return (
    <Popover
      opened={opened}
      onChange={setOpened}
      width={320}
      position="bottom-start"
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          size="xs"
          variant="default"
          leftSection={<IconPlus size={14} />}
          onClick={() => setOpened(!opened)}
        >
          New rule set
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <form onSubmit={onSubmit(create)}>
          <Stack gap="xs">
            <TextInput
              label="Name"
              description={`It starts as a copy of ${original.name}, ${versionText(original.version)}.`}
              required
              error={isTaken && 'There is already one of this name.'}
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
            />
            <Failure error={save.error} />
            <Button type="submit" size="xs" disabled={name === '' || isTaken} loading={save.isPending}>
              Create
            </Button>
          </Stack>
        </form>
      </Popover.Dropdown>
    </Popover>
  );
}
