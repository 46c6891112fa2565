import { Anchor, Button, Code, Group, Stack, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { Copy } from '../../shared/copy';
import { Failure } from '../../shared/failure';
import { Section } from '../../shared/section';
import { isOpen, type Release } from '../release';

const KEY = graphql(`
  query ReleaseKey {
    releaseKey {
      fingerprint
    }
  }
`);

const FILES = [
  ['report', 'Printable report', 'report.html'],
  ['verification', 'Verification report', 'verification.html'],
  ['junit', 'JUnit', 'junit.xml'],
  ['checks', 'JSON', 'checks.json'],
] as const;

export function Downloads({ release }: { release: Release }): ReactNode {
  const { name, downloads } = release;
  const { bundle, rawBundle } = downloads;
  if (!bundle && FILES.every(([key]) => !downloads[key])) return null;
  return (
    <Section
      title="Downloads"
      description={!bundle && isOpen(release) && 'A signed bundle is added on release.'}
    >
      {bundle && (
        <Group gap="xs">
          <Button
            component="a"
            href={bundle}
            download={`${name}.zip`}
            variant={release.state === 'released' ? 'filled' : 'default'}
            leftSection={<IconDownload size={16} />}
          >
            Signed bundle
          </Button>
          {rawBundle && (
            <Button component="a" href={rawBundle} download={`${name}.zip`} variant="default">
              With raw files
            </Button>
          )}
        </Group>
      )}
      <Group gap="sm" style={{ rowGap: 4 }}>
        {FILES.map(
          ([key, label, file]) =>
            downloads[key] && (
              <Anchor key={key} size="sm" href={downloads[key]} download={`${name}-${file}`}>
                {label}
              </Anchor>
            ),
        )}
      </Group>
      {bundle && <OfflineCheck file={`${name}.zip`} />}
    </Section>
  );
}

function OfflineCheck({ file }: { file: string }): ReactNode {
  const { data: fingerprint, error } = useQuery({
    queryKey: ['release-key'],
    queryFn: async () => (await request(KEY, {})).releaseKey.fingerprint,
  });
  if (!fingerprint) return <Failure title="The signing key could not be loaded" error={error} />;
  const lines = [
    ['Fingerprint of the signing key', 'fingerprint of the key', fingerprint],
    [
      'Anyone can check the bundle offline',
      'command',
      `waferline release check ${file} --key ${fingerprint}`,
    ],
  ];
  return lines.map(([label, what, value]) => (
    <Stack key={what} gap={2}>
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          {label}
        </Text>
        <Copy value={value} what={what} />
      </Group>
      <Code block className="as-typed" py={6}>
        {value}
      </Code>
    </Stack>
  ));
}
