import { Button, Modal, Stack, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { projectKey, useProject } from '../projects/project';
import { Waiting } from '../shared/waiting';
import classes from './excerpt.module.css';

const EXCERPT = graphql(`
  query ProblemExcerpt($slug: String!, $file: String!, $line: Int) {
    project(slug: $slug) {
      problemExcerpt(file: $file, line: $line) {
        firstLine
        lines
        url
      }
    }
  }
`);

interface Props {
  problem: { file: string; line: number | null; message: string };
  onClose(): void;
}

/** A problem beside the lines of its file. */
export function Excerpt({ problem: { file, line, message }, onClose }: Props): ReactNode {
  const { slug } = useProject();
  const query = useQuery({
    queryKey: projectKey(slug, 'excerpt', file, line),
    queryFn: async () => (await request(EXCERPT, { slug, file, line })).project.problemExcerpt,
    retry: false,
  });
  const { data } = query;
  return (
    <Modal
      opened
      onClose={onClose}
      size={960}
      title={<b className="break-anywhere">{file}</b>}
      closeButtonProps={{ 'aria-label': 'Close' }}
    >
      <Stack gap="sm">
        <Text className="break-anywhere">{line === null ? message : `Line ${line}: ${message}`}</Text>
        {data ? (
          <>
            <ol className={classes.lines} aria-label="Lines of the file" tabIndex={0}>
              {data.lines.map((text, i) => (
                <li
                  key={i}
                  data-number={data.firstLine + i}
                  aria-current={data.firstLine + i === line || undefined}
                >
                  {text}
                </li>
              ))}
            </ol>
            <Text size="sm" c="dimmed">
              Correct it or measure it again, and drop the folder once more. Only what changed is sent.
            </Text>
            <Button
              component="a"
              href={data.url}
              download={file.split('/').at(-1)}
              variant="default"
              w="max-content"
              leftSection={<IconDownload size={16} />}
            >
              Download the file
            </Button>
          </>
        ) : (
          <Waiting query={query} />
        )}
      </Stack>
    </Modal>
  );
}
