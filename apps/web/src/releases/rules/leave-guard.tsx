import { Button, Group, Modal, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useBlocker, type Location } from 'react-router';

function placeOf({ pathname, search }: Location): string {
  const choices = new URLSearchParams(search);
  return [pathname, ...['view', 'rules', 'version'].map((key) => choices.get(key))].join('\n');
}

/** While it is mounted, asks before the editor is left. */
export function LeaveGuard(): ReactNode {
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) => placeOf(currentLocation) !== placeOf(nextLocation),
  );
  useWindowEvent('beforeunload', (event) => event.preventDefault());
  const stay = (): void => blocker.reset?.();
  return (
    <Modal
      opened={blocker.state === 'blocked'}
      onClose={stay}
      title={<b>Leave without saving?</b>}
      withCloseButton={false}
    >
      <Text size="sm">Your changes to this rule set would be lost.</Text>
      <Group justify="end" mt="md">
        <Button variant="default" data-autofocus onClick={stay}>
          Keep editing
        </Button>
        <Button color="red" onClick={() => blocker.proceed?.()}>
          Discard and leave
        </Button>
      </Group>
    </Modal>
  );
}
