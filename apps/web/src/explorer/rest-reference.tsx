import { Accordion, Anchor, Badge, Group, Stack, Text, TextInput, Title } from '@mantine/core';
import { IconSearch, IconSearchOff } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { rest } from '../api/rest';
import { Empty } from '../shared/empty';
import { Section } from '../shared/section';
import { useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { Description } from './description';
import classes from './explorer.module.css';
import { objectOf, typeOf, type Body, type OpenApi, type Operation, type Shape } from './openapi';

const DOCUMENT = '/api/v1/openapi.json';

export function RestReference(): ReactNode {
  const [selection, select] = useSelection();
  const [search, setSearch] = useState('');
  const query = useQuery({
    queryKey: ['openapi'],
    queryFn: () => rest<OpenApi>('GET', DOCUMENT),
    staleTime: Infinity,
  });
  const document = query.data;
  if (!document) return <Waiting query={query} />;

  const routes = Object.entries(document.paths)
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([verb, operation]) => {
        const method = verb.toUpperCase();
        return { id: method + path, method, path, operation, tag: operation.tags[0] };
      }),
    )
    .filter(({ method, path, operation }) =>
      `${method} ${path} ${operation.summary}`.toLowerCase().includes(search.trim().toLowerCase()),
    );
  return (
    <Stack gap="sm">
      <Group justify="space-between">
        <TextInput
          w={320}
          aria-label="Search the routes"
          placeholder="Search paths and summaries"
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <Text size="sm" c="dimmed">
          Send <code>Authorization: Bearer TOKEN</code>. Generators of clients take{' '}
          <Anchor href={DOCUMENT} inherit underline="always">
            openapi.json
          </Anchor>
          .
        </Text>
      </Group>
      {routes.length === 0 && (
        <Empty icon={IconSearchOff} title="No route matches">
          Try one word, such as results or release.
        </Empty>
      )}
      {[...new Set(routes.map(({ tag }) => tag))].map((tag) => (
        <Section key={tag} title={tag.replace(/\B[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}>
          <Accordion
            value={selection.route ?? null}
            onChange={(route) => select({ route: route ?? undefined })}
            classNames={{ label: classes.route }}
          >
            {routes
              .filter((route) => route.tag === tag)
              .map(({ id, method, path, operation }) => (
                <Accordion.Item key={id} value={id}>
                  <Accordion.Control px="xs">
                    <Badge component="span" w={72} color={method === 'GET' ? 'gray' : 'orange'}>
                      {method}
                    </Badge>
                    <span className={classes.signature}>{path}</span>
                    <Text span size="sm" c="dimmed">
                      {operation.summary}
                    </Text>
                  </Accordion.Control>
                  <Accordion.Panel>
                    {selection.route === id && <Details document={document} operation={operation} />}
                  </Accordion.Panel>
                </Accordion.Item>
              ))}
          </Accordion>
        </Section>
      ))}
    </Stack>
  );
}

function Details({ document, operation }: { document: OpenApi; operation: Operation }): ReactNode {
  const { parameters = [], requestBody, responses, 'x-role': role } = operation;
  const part = (title: string, { content = {} }: Body, isInput: boolean): ReactNode => {
    const [mediaType, { schema = {} } = {}] = Object.entries(content).at(0) ?? ['No content'];
    return (
      <div key={title}>
        <Title order={3}>{title}</Title>
        <Description text={mediaType === 'application/json' ? `${typeOf(schema)}, as JSON` : mediaType} />
        <Members document={document} shape={schema} isInput={isInput} />
      </div>
    );
  };
  const asObject: Shape = {
    properties: Object.fromEntries(
      parameters.map(({ name, schema, description }) => [name, { ...schema, description }]),
    ),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
  const statuses = Object.keys(responses);
  return (
    <Stack gap="xs">
      <Text size="sm">
        {role === 'nobody' ? 'Needs no credential.' : `Needs the ${role} role or a higher one.`} May answer
        with a problem: {statuses.filter((status) => Number(status) >= 400).join(', ')}.
      </Text>
      <div className={classes.parts}>
        {parameters.length > 0 && (
          <div>
            <Title order={3}>Parameters</Title>
            <Members document={document} shape={asObject} isInput />
          </div>
        )}
        {requestBody && part('Body', requestBody, true)}
        {statuses
          .filter((status) => Number(status) < 400)
          .map((status) => part(`Answer ${status}`, responses[status], false))}
      </div>
    </Stack>
  );
}

interface MembersProps {
  document: OpenApi;
  shape: Shape;
  isInput: boolean;
}

function Members({ document, shape, isInput }: MembersProps): ReactNode {
  const { properties = {}, required = [] } = objectOf(document, shape);
  const [opened, setOpened] = useState<string>();
  return (
    <ul>
      {Object.entries(properties).map(([name, member]) => (
        <li key={name}>
          <div className={classes.signature}>
            <b>{name}</b>:{' '}
            {objectOf(document, member).properties ? (
              <Anchor
                component="button"
                inherit
                aria-expanded={opened === name}
                onClick={() => setOpened(opened === name ? undefined : name)}
              >
                {typeOf(member)}
              </Anchor>
            ) : (
              typeOf(member)
            )}
            {isInput && required.includes(name) && ', required'}
          </div>
          <Description text={member.description} />
          {opened === name && <Members document={document} shape={member} isInput={isInput} />}
        </li>
      ))}
    </ul>
  );
}
