import { Anchor, Button, Group, Paper, Popover, Stack, Switch, Text, TextInput, Title } from '@mantine/core';
import { IconBookmark } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../account/viewer';
import { graphql } from '../api/graphql';
import { Age } from '../shared/age';
import { ConfirmButton } from '../shared/confirm-button';
import { Copy } from '../shared/copy';
import { DataTable } from '../shared/data-table';
import { Empty } from '../shared/empty';
import { Failure } from '../shared/failure';
import { onSubmit } from '../shared/on-submit';
import { Waiting } from '../shared/waiting';
import { placeOf, useSavedViews, useViewChange, type SavedView } from './saved-views';

const UPDATE = graphql(`
  mutation UpdateSavedView($id: ID!, $name: String, $shared: Boolean) {
    updateSavedView(id: $id, name: $name, shared: $shared) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteSavedView($id: ID!) {
    deleteSavedView(id: $id) {
      id
    }
  }
`);

export function ViewsPage(): ReactNode {
  const query = useSavedViews();
  return (
    <Stack>
      <title>Saved views · Waferline</title>
      <div>
        <Title order={1}>Saved views</Title>
        <Text c="dimmed" size="sm">
          A view keeps a page and its choices, and shows the data as they are when it is opened.
        </Text>
      </div>
      {!query.data ? (
        <Waiting query={query} />
      ) : query.data.length > 0 ? (
        <ViewTable views={query.data} />
      ) : (
        <Empty icon={IconBookmark} title="No view has been saved">
          On any page, choose Views in the header and give what you see a name.
        </Empty>
      )}
    </Stack>
  );
}

function ViewTable({ views }: { views: SavedView[] }): ReactNode {
  const { canEdit } = useViewer();
  const update = useViewChange(UPDATE);
  const remove = useViewChange(DELETE);
  return (
    <Paper p="xs">
      <Failure error={update.error ?? remove.error} />
      <DataTable
        label="Saved views"
        rows={views}
        rowKey={({ id }) => id}
        columns={[
          {
            head: 'View',
            wraps: true,
            cell: ({ name, path }) => (
              <Group gap={6} wrap="nowrap">
                <Anchor component={Link} to={path} inherit fw={600}>
                  {name}
                </Anchor>
                <Copy value={location.origin + path} what={`link to ${name}`} />
              </Group>
            ),
          },
          { head: 'Page', cell: ({ path }) => placeOf(path) },
          { head: 'Owner', cell: ({ owner }) => owner },
          { head: 'Saved', cell: ({ createdAt }) => <Age of={createdAt} /> },
          {
            head: 'Shared',
            cell: ({ id, name, shared, editable }) => (
              <Switch
                aria-label={`Share ${name}`}
                checked={update.isPending && update.variables.id === id ? !!update.variables.shared : shared}
                disabled={!editable || !(canEdit || shared)}
                onChange={() => update.mutate({ id, shared: !shared })}
              />
            ),
          },
          {
            head: 'Actions',
            alignRight: true,
            width: 170,
            cell: (view) =>
              view.editable && (
                <>
                  <Rename {...view} />
                  <ConfirmButton
                    verb="Delete"
                    name={view.name}
                    onConfirm={() => remove.mutate({ id: view.id })}
                  >
                    Links that were copied from it will still work.
                  </ConfirmButton>
                </>
              ),
          },
        ]}
      />
    </Paper>
  );
}

function Rename({ id, name }: SavedView): ReactNode {
  const [opened, setOpened] = useState(false);
  const rename = useViewChange(UPDATE);
  return (
    <Popover
      opened={opened}
      onChange={setOpened}
      position="bottom-end"
      width={300}
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          size="compact-sm"
          variant="subtle"
          fw={500}
          aria-label={`Rename ${name}`}
          onClick={() => setOpened(!opened)}
        >
          Rename
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <form
          onSubmit={onSubmit((fields) =>
            rename.mutate({ id, name: fields.name }, { onSuccess: () => setOpened(false) }),
          )}
        >
          <TextInput
            name="name"
            label="New name"
            defaultValue={name}
            maxLength={120}
            error={rename.error?.message}
            required
          />
          <Button type="submit" size="xs" mt="xs" loading={rename.isPending}>
            Save the name
          </Button>
        </form>
      </Popover.Dropdown>
    </Popover>
  );
}
