import {
  Anchor,
  Button,
  Checkbox,
  CopyButton,
  Divider,
  Group,
  Popover,
  Stack,
  Text,
  TextInput,
} from '@mantine/core';
import { IconBookmark, IconCheck, IconLink } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { useViewer } from '../account/viewer';
import { graphql } from '../api/graphql';
import { Failure } from '../shared/failure';
import { onSubmit } from '../shared/on-submit';
import { useSavedViews, useViewChange } from './saved-views';
import { ViewLinks } from './view-links';

const SAVE = graphql(`
  mutation SaveView($name: String!, $path: String!, $shared: Boolean) {
    saveView(name: $name, path: $path, shared: $shared) {
      name
    }
  }
`);

export function ViewsButton(): ReactNode {
  const [opened, setOpened] = useState(false);
  return (
    <Popover
      opened={opened}
      onChange={setOpened}
      position="bottom-end"
      width={340}
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          variant="subtle"
          color="gray"
          fw={400}
          px="xs"
          flex="none"
          leftSection={<IconBookmark size={17} />}
          onClick={() => setOpened(!opened)}
        >
          Views
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <SaveView onLeave={() => setOpened(false)} />
      </Popover.Dropdown>
    </Popover>
  );
}

function SaveView({ onLeave }: { onLeave(): void }): ReactNode {
  const { tenant, canEdit } = useViewer();
  const { pathname, search } = useLocation();
  const path = pathname + search;
  const views = useSavedViews();
  const save = useViewChange(SAVE);
  return (
    <Stack gap="sm">
      <form
        onSubmit={onSubmit(({ name, shared }, form) =>
          save.mutate({ name, path, shared: shared !== undefined }, { onSuccess: () => form.reset() }),
        )}
      >
        <Stack gap="sm">
          <TextInput
            name="name"
            label="Save this view as"
            maxLength={120}
            autoComplete="off"
            required
            data-autofocus
          />
          {canEdit && <Checkbox name="shared" label={`Share with everyone in ${tenant}`} />}
          <Group gap="xs" grow>
            <Button type="submit" loading={save.isPending}>
              Save view
            </Button>
            {isSecureContext && (
              <CopyButton value={location.origin + path}>
                {({ copied, copy }) => (
                  <Button
                    variant="default"
                    onClick={copy}
                    leftSection={copied ? <IconCheck size={16} /> : <IconLink size={16} />}
                  >
                    {copied ? 'Copied' : 'Copy link'}
                  </Button>
                )}
              </CopyButton>
            )}
          </Group>
        </Stack>
      </form>
      <Failure error={save.error ?? views.error} />
      {save.data && (
        <Text size="sm" role="status" className="break-anywhere">
          Saved “{save.data.saveView.name}”.
        </Text>
      )}
      {views.data && views.data.length > 0 && (
        <>
          <Divider />
          <ViewLinks views={views.data} onOpen={onLeave} />
          <Anchor component={Link} to="/views" size="sm" px={8} onClick={onLeave}>
            All saved views
          </Anchor>
        </>
      )}
    </Stack>
  );
}
