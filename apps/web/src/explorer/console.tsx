import { json } from '@codemirror/lang-json';
import { Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { IconDownload, IconPlayerPlay, IconPlayerStop } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { graphql } from 'cm6-graphql';
import { print, type GraphQLSchema } from 'graphql';
import { useMemo, type ReactNode } from 'react';
import { Failure } from '../shared/failure';
import { Picker } from '../shared/picker';
import { saveFile } from '../shared/save-file';
import { choose, useSelection } from '../shared/use-selection';
import { Editor } from './editor';
import { exampleFor, EXAMPLES, PROJECTS_EXAMPLE } from './examples';
import classes from './explorer.module.css';
import { SchemaDocs } from './schema-docs';
import { fitsInAddress, useDraft } from './use-draft';
import { kindOf, useRun } from './use-run';

const JSON_LANGUAGE = json();

/** Nothing runs unasked, since a link may hold a mutation. */
export function Console({ schema, projects }: { schema: GraphQLSchema; projects: string[] }): ReactNode {
  const [selection, select] = useSelection();
  const { draft, edit, replace } = useDraft(print(PROJECTS_EXAMPLE));
  const { outcome, run, stop } = useRun(schema);
  const language = useMemo(() => graphql(schema), [schema]);
  const project = choose(projects, selection.project);
  const example = Object.keys(EXAMPLES).find((title) => title === selection.example);
  const load = useMutation({
    mutationFn: (choices: { example: string; project: string }) =>
      exampleFor(choices.example, choices.project),
    onSuccess: (loaded, choices) => replace(loaded, choices),
  });
  const kind = kindOf(draft.query);
  const start = (): void => run(draft);
  const { text } = outcome;

  return (
    <Stack gap="sm">
      <Group align="end" gap="sm">
        {projects.length > 0 && (
          <>
            <Picker
              label="Example"
              width={240}
              placeholder="Choose one"
              options={Object.keys(EXAMPLES)}
              value={example}
              onChange={(title) =>
                title ? load.mutate({ example: title, project }) : select({ example: undefined })
              }
            />
            <Picker
              label="On project"
              options={projects}
              value={project}
              onChange={(slug = project) =>
                example ? load.mutate({ example, project: slug }) : select({ project: slug })
              }
            />
          </>
        )}
        <Button
          leftSection={<IconPlayerPlay size={16} />}
          color={kind === 'mutation' ? 'red.9' : undefined}
          onClick={start}
        >
          {kind === 'mutation' ? 'Run mutation' : kind === 'subscription' ? 'Subscribe' : 'Run'}
        </Button>
        {outcome.isRunning && (
          <Button variant="default" leftSection={<IconPlayerStop size={16} />} onClick={stop}>
            Stop
          </Button>
        )}
        <Text size="xs" c="dimmed" mb={10}>
          {fitsInAddress(draft)
            ? 'Ctrl+Enter runs, and Ctrl+Space completes.'
            : 'This is too long for the address, so a link will not hold it.'}
        </Text>
      </Group>
      <Failure title="The example could not be loaded" error={load.error} />
      <div className={classes.panes}>
        <Pane title="Query" area="query">
          <Editor
            label="Query"
            value={draft.query}
            language={language}
            onChange={(query) => edit({ query })}
            onRun={start}
          />
        </Pane>
        <Pane title="Variables" area="variables">
          <Editor
            label="Variables"
            value={draft.variables}
            language={JSON_LANGUAGE}
            onChange={(variables) => edit({ variables })}
            onRun={start}
          />
        </Pane>
        <Pane
          title="Answer"
          area="answer"
          aside={
            <Group gap="xs" wrap="nowrap">
              <Text size="xs" c="dimmed" role="status">
                {outcome.status}
              </Text>
              {text && (
                <Button
                  size="compact-xs"
                  variant="default"
                  leftSection={<IconDownload size={12} />}
                  onClick={() => saveFile('answer.json', text)}
                >
                  JSON
                </Button>
              )}
            </Group>
          }
        >
          {outcome.error && (
            <div className={classes.note}>
              <Failure error={outcome.error} />
            </div>
          )}
          {text && <Editor label="Answer" value={text} language={JSON_LANGUAGE} onRun={start} />}
          {!outcome.status && (
            <Text size="sm" c="dimmed" className={classes.note}>
              Run the query to see its answer here.
            </Text>
          )}
        </Pane>
        <Pane title="Schema" area="schema">
          <SchemaDocs schema={schema} />
        </Pane>
      </div>
    </Stack>
  );
}

interface PaneProps {
  title: string;
  area: string;
  aside?: ReactNode;
  children: ReactNode;
}

function Pane({ title, area, aside, children }: PaneProps): ReactNode {
  return (
    <Paper component="section" aria-label={title} className={classes.pane} style={{ gridArea: area }}>
      <Group justify="space-between" wrap="nowrap" className={classes.paneHead}>
        <Title order={2} size="h3">
          {title}
        </Title>
        {aside}
      </Group>
      {children}
    </Paper>
  );
}
