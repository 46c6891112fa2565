import { Button, Checkbox, Modal, Stack, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconPlus } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { graphql, request } from '../api/graphql';
import { Failure } from '../shared/failure';
import { onSubmit } from '../shared/on-submit';

const CREATE = graphql(`
  mutation CreateProject($slug: String!, $name: String, $restricted: Boolean) {
    createProject(slug: $slug, name: $name, restricted: $restricted) {
      slug
    }
  }
`);
const SLUG = /^[a-z0-9][a-z0-9._-]{0,62}$/;

const slugFrom = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9._]+/g, '-')
    .replace(/^[._-]+|-$/g, '')
    .slice(0, 63);

export function NewProject(): ReactNode {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button leftSection={<IconPlus size={16} />} onClick={open}>
        New project
      </Button>
      <Modal opened={opened} onClose={close} title="New project" closeButtonProps={{ 'aria-label': 'Close' }}>
        <NewProjectForm />
      </Modal>
    </>
  );
}

function NewProjectForm(): ReactNode {
  const navigate = useNavigate();
  const [name, setName] = useState('');
  const [typedSlug, setTypedSlug] = useState<string>();
  const slug = typedSlug ?? slugFrom(name);
  const create = useMutation({
    mutationFn: (restricted: boolean) => request(CREATE, { slug, name: name.trim(), restricted }),
    onSuccess: ({ createProject }) => navigate(`/projects/${createProject.slug}/uploads`),
  });
  return (
    <form onSubmit={onSubmit(({ restricted }) => create.mutate(restricted !== undefined))}>
      <Stack>
        <TextInput
          label="Name"
          value={name}
          onChange={({ target }) => setName(target.value)}
          required
          data-autofocus
        />
        <TextInput
          label="Identifier"
          description="Used in links, the CLI and the API. It cannot be changed later."
          value={slug}
          onChange={({ target }) => setTypedSlug(target.value)}
          error={
            slug !== '' &&
            !SLUG.test(slug) &&
            'Use up to 63 of a–z, 0–9, “.”, “_” and “-”, starting with a letter or digit.'
          }
          required
        />
        <Checkbox
          name="restricted"
          label="Restrict it to its members"
          description="You are the first. An administrator adds others."
        />
        <Failure error={create.error} />
        <Button type="submit" disabled={!SLUG.test(slug)} loading={create.isPending}>
          Create project
        </Button>
      </Stack>
    </form>
  );
}
