import { Button, Group, Modal, Stack, Textarea } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Failure } from '../../shared/failure';
import { useReleaseAction } from '../release';
import { Permitted, type PermittedProps } from './permitted';

interface Question {
  title: string;
  /** What the user is about to do. */
  body: ReactNode;
  field: string;
  isOptional?: boolean;
  confirm: string;
  color?: string;
  send(text: string): Promise<unknown>;
}

/**
 * A button that asks for a reason before it acts. The question is fixed when it opens, so that what is sent is
 * what was on show, however the release moves on behind the dialog.
 */
export function Decision({
  question,
  ...button
}: Omit<PermittedProps, 'onClick'> & { question: Question }): ReactNode {
  const [asked, setAsked] = useState<Question>();
  const [opened, setOpened] = useState(false);
  const close = (): void => setOpened(false);
  return (
    <>
      <Permitted
        {...button}
        onClick={() => {
          setAsked(question);
          setOpened(true);
        }}
      />
      <Modal
        opened={opened}
        onClose={close}
        size="lg"
        title={<b className="break-anywhere">{asked?.title}</b>}
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        {asked && <Answer {...asked} onClose={close} />}
      </Modal>
    </>
  );
}

function Answer(props: Question & { onClose(): void }): ReactNode {
  const { body, field, isOptional, confirm, color, send, onClose } = props;
  const [text, setText] = useState('');
  const action = useReleaseAction(send);
  return (
    <Stack gap="sm" fz="sm" className="break-anywhere">
      {body}
      <Textarea
        label={isOptional ? `${field} (optional)` : field}
        required={!isOptional}
        autosize
        minRows={2}
        maxRows={8}
        data-autofocus
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Failure title="This was refused" error={action.error} />
      <Group justify="end">
        <Button variant="default" onClick={onClose}>
          Cancel
        </Button>
        <Button
          color={color}
          disabled={!isOptional && text.trim() === ''}
          loading={action.isPending}
          onClick={() => action.mutate(text.trim(), { onSuccess: onClose })}
        >
          {confirm}
        </Button>
      </Group>
    </Stack>
  );
}
