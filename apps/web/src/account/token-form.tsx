import { Button, Group, MultiSelect, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { ROLES } from '../admin/roles';
import { graphql, request } from '../api/graphql';
import { onSubmit } from '../shared/on-submit';
import { useViewer, type Role } from './viewer';

const SLUGS = graphql(`
  query TokenProjects {
    projects {
      slug
    }
  }
`);

export const SCOPES = { full: 'Read and write', read: 'Read only', upload: 'Upload only' };

const LIFETIMES = [
  ...[7, 30, 90, 365].map((days) => ({ value: `${days}d`, label: `In ${days} days` })),
  { value: '', label: 'Never' },
];

export interface TokenWish {
  name: string;
  expires: string | null;
  scope: keyof typeof SCOPES;
  maxRole: Role | null;
  projects: string[] | null;
}

interface Props {
  isPending: boolean;
  onCreate(wish: TokenWish, onSuccess: () => void): void;
}

export function TokenForm({ isPending, onCreate }: Props): ReactNode {
  const { role, canEdit } = useViewer();
  const [projects, setProjects] = useState<string[]>([]);
  const known = useQuery({ queryKey: ['token-projects'], queryFn: () => request(SLUGS, {}), staleTime: 0 });
  const submit = onSubmit(({ name, expires, scope, maxRole }, form) =>
    onCreate(
      {
        name,
        expires: expires || null,
        scope: scope as TokenWish['scope'],
        maxRole: (maxRole as Role | '') || null,
        projects: projects.length > 0 ? projects : null,
      },
      () => {
        form.reset();
        setProjects([]);
      },
    ),
  );
  return (
    <form onSubmit={submit}>
      <Stack gap="xs">
        <Group align="end">
          <TextInput
            name="name"
            label="Token name"
            placeholder="Probe station 2"
            flex={1}
            miw={160}
            required
          />
          <NativeSelect name="expires" label="Expires" data={LIFETIMES} defaultValue="90d" />
          <NativeSelect
            name="scope"
            label="Scope"
            data={Object.entries(SCOPES).map(([value, label]) => ({
              value,
              label,
              disabled: value === 'upload' && !canEdit,
            }))}
          />
        </Group>
        <Group align="end">
          <MultiSelect
            label="Only for"
            placeholder={projects.length > 0 ? undefined : 'All your projects'}
            data={known.data?.projects.map(({ slug }) => slug) ?? []}
            value={projects}
            onChange={setProjects}
            error={known.error?.message}
            searchable
            flex={1}
            miw={160}
          />
          <NativeSelect
            name="maxRole"
            label="Acts at most as"
            data={[{ value: '', label: 'Yourself' }, ...ROLES.slice(0, ROLES.indexOf(role) + 1)]}
          />
          <Button type="submit" variant="default" loading={isPending}>
            Create token
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
