import { Kbd, Modal, Text, UnstyledButton } from '@mantine/core';
import { useDisclosure, useHotkeys, useOs, useWindowEvent } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { Palette } from './palette';
import classes from './search.module.css';

export function SearchButton(): ReactNode {
  const navigate = useNavigate();
  const [opened, { open, close, toggle }] = useDisclosure();
  const isMac = useOs() === 'macos';
  useHotkeys([['mod+K', toggle]], [], true);
  // Not useHotkeys, which misses a slash that is typed with Shift.
  useWindowEvent('keydown', (event) => {
    const isTyping =
      event.target instanceof Element && event.target.closest('input, textarea, select, [contenteditable]');
    if (event.key !== '/' || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    open();
  });
  return (
    <>
      <UnstyledButton className={classes.button} onClick={open} aria-keyshortcuts="Control+K Meta+K /">
        <IconSearch size={16} />
        <Text span size="sm" flex={1} truncate>
          Search
        </Text>
        <Kbd aria-hidden size="xs" visibleFrom="md" flex="none">
          {isMac ? '⌘ K' : 'Ctrl K'}
        </Kbd>
      </UnstyledButton>
      <Modal.Root
        opened={opened}
        onClose={close}
        size={640}
        padding={0}
        yOffset="12dvh"
        transitionProps={{ duration: 0 }}
      >
        <Modal.Overlay backgroundOpacity={0.35} />
        <Modal.Content aria-label="Search">
          <Palette
            onChoose={(path) => {
              close();
              void navigate(path);
            }}
          />
        </Modal.Content>
      </Modal.Root>
    </>
  );
}
