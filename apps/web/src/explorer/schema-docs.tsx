import { Anchor, Group, Stack, Text, TextInput, Title } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  isObjectType,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';
import { useState, type ReactNode } from 'react';
import { useSelection } from '../shared/use-selection';
import { Description } from './description';
import classes from './explorer.module.css';

const ROOTS = ['Query', 'Project', 'Mutation', 'Subscription'];
const MOST_FOUND = 50;

interface Member {
  name: string;
  type: GraphQLType;
  description?: string | null;
  args?: readonly Member[];
}

const fieldsOf = (type: GraphQLNamedType): Member[] =>
  isObjectType(type) || isInputObjectType(type) ? Object.values<Member>(type.getFields()) : [];

/** Fields whose name holds the words come before those whose type or description does. */
function find(schema: GraphQLSchema, words: string): { owner: string; field: Member }[] {
  const holds = (text: string): boolean => text.toLowerCase().includes(words.toLowerCase());
  return Object.values(schema.getTypeMap())
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((type) => fieldsOf(type).map((field) => ({ owner: type.name, field })))
    .filter(({ owner, field }) => holds(`${owner}.${field.name} ${field.description}`))
    .sort((a, b) => Number(holds(b.field.name)) - Number(holds(a.field.name)));
}

export function SchemaDocs({ schema }: { schema: GraphQLSchema }): ReactNode {
  const [selection, select] = useSelection();
  const [search, setSearch] = useState('');
  const type = schema.getType(selection.type ?? '') ?? schema.getType(ROOTS[0]);
  const found = search.trim() ? find(schema, search.trim()) : undefined;

  const link = (name: string, text = name): ReactNode => (
    <Anchor
      key={name}
      component="button"
      inherit
      onClick={() => {
        setSearch('');
        select({ type: name });
      }}
    >
      {text}
    </Anchor>
  );
  const entry = ({ name, type: of, description, args = [] }: Member, owner?: string): ReactNode => (
    <li key={`${owner}.${name}`}>
      <div className={classes.signature}>
        {owner && <>{link(owner)}.</>}
        <b>{name}</b>: {link(getNamedType(of).name, String(of))}
      </div>
      <Description text={description} />
      {args.length > 0 && <ul aria-label={`Arguments of ${name}`}>{args.map((arg) => entry(arg))}</ul>}
    </li>
  );

  return (
    <>
      <Stack gap={6} className={classes.note}>
        <TextInput
          size="xs"
          aria-label="Search the schema"
          placeholder="Search fields and descriptions"
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <Group gap="sm" fz="xs">
          {ROOTS.map((name) => link(name))}
        </Group>
      </Stack>
      <div
        key={found ? 'found' : type?.name}
        className={classes.docs}
        tabIndex={0}
        role="group"
        aria-label="Documentation"
      >
        {found ? (
          <>
            <Text size="xs" c="dimmed">
              {found.length > MOST_FOUND
                ? `The first ${MOST_FOUND} of ${found.length} fields`
                : `Fields found: ${found.length}`}
            </Text>
            <ul>{found.slice(0, MOST_FOUND).map(({ owner, field }) => entry(field, owner))}</ul>
          </>
        ) : (
          type && (
            <>
              <Title order={3}>{type.name}</Title>
              <Description text={type.description} />
              <ul>
                {fieldsOf(type).map((field) => entry(field))}
                {isEnumType(type) &&
                  type.getValues().map(({ name }) => (
                    <li key={name} className={classes.signature}>
                      {name}
                    </li>
                  ))}
              </ul>
            </>
          )
        )}
      </div>
    </>
  );
}
