import { Code, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** The API's descriptions use no Markdown but backticks. */
export function Description({ text }: { text?: string | null }): ReactNode {
  if (!text) return null;
  return (
    <Text size="xs" c="dimmed">
      {text.split('`').map((part, i) =>
        i % 2 ? (
          <Code key={i} fz="inherit" px={3} py={0} c="var(--mantine-color-text)">
            {part}
          </Code>
        ) : (
          part
        ),
      )}
    </Text>
  );
}
