import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import { IconFolderUp } from '@tabler/icons-react';
import { useRef, useState, type DragEvent, type ReactNode } from 'react';
import { chosenFiles, droppedFiles } from './campaign-files';
import type { FolderUpload } from './use-folder-upload';

interface Receiver {
  isBusy: boolean;
  onFiles: FolderUpload['start'];
}

export function DropZone({
  title,
  children,
  ...receiver
}: Receiver & { title: string; children: ReactNode }): ReactNode {
  const [isOver, setOver] = useState(false);
  const { isBusy, onFiles } = receiver;
  const drop = (event: DragEvent): void => {
    event.preventDefault();
    setOver(false);
    // The browser withdraws the items once this handler returns.
    const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (!isBusy && entries.length > 0) onFiles(() => droppedFiles(entries));
  };
  return (
    <Paper
      p="lg"
      bg={isOver ? 'var(--mantine-primary-color-light)' : undefined}
      bd={`1.5px dashed var(${isOver ? '--mantine-primary-color-filled' : '--mantine-color-default-border'})`}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(!isBusy);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={drop}
    >
      <Stack align="center" gap={6} ta="center">
        <IconFolderUp size={32} stroke={1.3} color="var(--mantine-color-dimmed)" />
        <Text fw={600}>{title}</Text>
        <Text size="sm" c="dimmed">
          {children}
        </Text>
        <Group mt={6} gap="xs">
          <Chooser {...receiver} folder />
          <Chooser {...receiver} />
        </Group>
      </Stack>
    </Paper>
  );
}

function Chooser({ isBusy, onFiles, folder }: Receiver & { folder?: boolean }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        variant={folder ? 'filled' : 'default'}
        disabled={isBusy}
        onClick={() => input.current?.click()}
      >
        {folder ? 'Choose a folder' : 'Choose an archive or files'}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        {...(folder ? { webkitdirectory: '' } : { multiple: true })}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          onFiles(() => chosenFiles(files));
          // Otherwise choosing the same folder again would not count as a change.
          target.value = '';
        }}
      />
    </>
  );
}
