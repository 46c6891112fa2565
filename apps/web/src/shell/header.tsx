import {
  ActionIcon,
  Anchor,
  Button,
  Group,
  Menu,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { IconChevronDown, IconLogout, IconMoon, IconSun } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { setSignedIn } from '../account/signed-in';
import { useViewer } from '../account/viewer';
import { rest } from '../api/rest';
import { SearchButton } from '../search/search-button';
import { Failure } from '../shared/failure';
import { ViewsButton } from '../views/save-view';
import { Breadcrumb } from './breadcrumb';
import classes from './frame.module.css';
import { pagesFor } from './pages';

export function Header(): ReactNode {
  const { email, tenant, role } = useViewer();
  const { setColorScheme } = useMantineColorScheme();
  const isDark = useComputedColorScheme() === 'dark';
  const signOut = useMutation({
    mutationFn: () => rest('DELETE', '/api/v1/session'),
    onSuccess: () => setSignedIn(false),
  });
  return (
    <header className={classes.header}>
      <Group h={48} wrap="nowrap" gap="xs">
        <Anchor component={Link} to="/" underline="never" c="inherit" aria-label="Waferline">
          <Group gap={8} wrap="nowrap">
            <img src="/logo.svg" alt="" width={22} height={22} />
            <Text fw={700} visibleFrom="sm">
              Waferline
            </Text>
          </Group>
        </Anchor>
        <Breadcrumb />
        <Group gap={4} flex={1} justify="end" wrap="nowrap">
          <SearchButton />
          <ViewsButton />
          <ActionIcon
            variant="subtle"
            color="gray"
            size="lg"
            aria-label={isDark ? 'Use light colours' : 'Use dark colours'}
            onClick={() => setColorScheme(isDark ? 'light' : 'dark')}
          >
            {isDark ? <IconSun size={18} /> : <IconMoon size={18} />}
          </ActionIcon>
          <Menu position="bottom-end" width={220} shadow="md">
            <Menu.Target>
              <Button
                variant="subtle"
                color="gray"
                fw={400}
                px="xs"
                maw="24vw"
                rightSection={<IconChevronDown size={14} />}
              >
                {email}
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Label className="break-anywhere">
                {role} in {tenant}
              </Menu.Label>
              {pagesFor(role).map(({ path, label, Icon }) => (
                <Menu.Item key={path} component={Link} to={path} leftSection={<Icon size={16} />}>
                  {label}
                </Menu.Item>
              ))}
              <Menu.Divider />
              <Menu.Item onClick={() => signOut.mutate()} leftSection={<IconLogout size={16} />}>
                Sign out
              </Menu.Item>
            </Menu.Dropdown>
          </Menu>
        </Group>
      </Group>
      <Failure title="You are still signed in" error={signOut.error} />
    </header>
  );
}
