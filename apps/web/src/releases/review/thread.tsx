import { Button, Group, Stack, Textarea } from '@mantine/core';
import { getHotkeyHandler, useSessionStorage } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { graphql, request } from '../../api/graphql';
import { Failure } from '../../shared/failure';
import { addressOf, useReleaseAction, type Release } from '../release';
import { Remark } from './remark';

const COMMENT = graphql(`
  mutation CommentOnRelease($project: String!, $name: String!, $check: String, $text: String!) {
    commentOnRelease(project: $project, name: $name, check: $check, text: $text) {
      name
    }
  }
`);

export const commentsOn = ({ comments }: Release, check: string | null): Release['comments'] =>
  comments.filter((comment) => comment.check === check);

interface Props {
  release: Release;
  /** Null for the release as a whole. */
  check: string | null;
}

export function Thread({ release, check }: Props): ReactNode {
  const { tenant, email } = useViewer();
  // Kept outside, since a thread goes from view when its check is closed or a round ends.
  const [text, setText] = useSessionStorage({
    key: JSON.stringify(['comment', tenant, email, release.project, release.name, check]),
    defaultValue: '',
    getInitialValueInEffect: false,
  });
  const comment = useReleaseAction(() =>
    request(COMMENT, { ...addressOf(release), check, text: text.trim() }).then(() => setText('')),
  );
  const isBlank = text.trim() === '';
  const send = (): void => {
    if (!isBlank && !comment.isPending) comment.mutate();
  };
  const invitation = `Comment on this ${check === null ? 'release' : 'check'}`;
  return (
    <Stack gap="sm">
      {commentsOn(release, check).map(({ by, at, round, text }, i) => (
        <Remark
          key={i}
          by={by}
          at={at}
          did={round > 0 && round !== release.round?.number ? `in round ${round},` : ''}
        >
          {text}
        </Remark>
      ))}
      {release.can.comment.allowed && (
        <Group gap="xs" align="end" wrap="nowrap">
          <Textarea
            flex={1}
            aria-label={invitation}
            placeholder={invitation}
            autosize
            maxRows={10}
            readOnly={comment.isPending}
            value={text}
            onChange={({ target }) => setText(target.value)}
            onKeyDown={getHotkeyHandler([['mod+Enter', send]])}
          />
          <Button variant="default" disabled={isBlank} loading={comment.isPending} onClick={send}>
            Comment
          </Button>
        </Group>
      )}
      <Failure title="The comment was not saved" error={comment.error} />
    </Stack>
  );
}
