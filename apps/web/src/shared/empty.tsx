import { Paper, Stack, Text, ThemeIcon, Title } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface Props {
  icon: Icon;
  title: string;
  children: ReactNode;
  action?: ReactNode;
  /** Of the heading: 1 where this is the whole page. */
  order?: 1 | 2;
}

export function Empty({ icon: Picture, title, children, action, order = 2 }: Props): ReactNode {
  return (
    <Paper py={56} px="md" data-empty>
      <Stack align="center" gap="xs" maw={480} mx="auto" ta="center">
        <ThemeIcon size={48} radius="xl" variant="light" color="gray">
          <Picture size={26} stroke={1.5} />
        </ThemeIcon>
        <Title order={order} size="h2">
          {title}
        </Title>
        <Text size="sm" c="dimmed" mb={action ? 'xs' : 0}>
          {children}
        </Text>
        {action}
      </Stack>
    </Paper>
  );
}
