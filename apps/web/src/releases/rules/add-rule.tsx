import { Button, Group, Modal, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import { onSubmit } from '../../shared/on-submit';
import type { CheckKind } from './use-check-kinds';

const ID = /^[a-z0-9][\w.-]{0,59}$/i;

interface Props {
  kinds: CheckKind[];
  /** The ids in use. */
  taken: string[];
  onAdd(id: string, kind: string): void;
}

export function AddRule({ onAdd, ...props }: Props): ReactNode {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button size="xs" variant="default" leftSection={<IconPlus size={14} />} onClick={open}>
        Add a rule
      </Button>
      <Modal
        opened={opened}
        onClose={close}
        size="lg"
        returnFocus={false}
        title={<b>Add a rule</b>}
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <Choice
          {...props}
          onAdd={(id, kind) => {
            onAdd(id, kind);
            close();
          }}
        />
      </Modal>
    </>
  );
}

function Choice({ kinds, taken, onAdd }: Props): ReactNode {
  const [id, setId] = useState('');
  const [kind, setKind] = useState('expression');
  const fault = taken.includes(id)
    ? 'There is already a rule of this name.'
    : !ID.test(id) && 'Use up to 60 letters, digits, dots and dashes.';
  const groups = [...new Set(kinds.map(({ groupTitle }) => groupTitle))].map((group) => ({
    group,
    items: kinds
      .filter(({ groupTitle }) => groupTitle === group)
      .map((one) => ({ value: one.kind, label: one.title })),
  }));
  return (
    <form onSubmit={onSubmit(() => onAdd(id, kind))}>
      <Stack gap="sm">
        <TextInput
          label="Name"
          placeholder="Such as fast-enough"
          required
          data-autofocus
          error={id !== '' && fault}
          value={id}
          onChange={({ target }) => setId(target.value.trim())}
        />
        <NativeSelect
          label="Kind of check"
          description={<Symbols>{kinds.find((one) => one.kind === kind)?.description ?? ''}</Symbols>}
          inputWrapperOrder={['label', 'input', 'description']}
          data={groups}
          value={kind}
          onChange={({ target }) => setKind(target.value)}
        />
        <Group justify="end">
          <Button type="submit" disabled={Boolean(fault)}>
            Add
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
