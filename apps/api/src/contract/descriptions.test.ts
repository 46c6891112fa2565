import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema } from 'graphql';
import { membersOf } from './glossary';
import { operationsOf } from './openapi-shapes';

const read = (name) => readFileSync(join(__dirname, '../..', name), 'utf8');

test('every GraphQL type, field and argument is described', () => {
  const schema = buildSchema(read('schema.graphql'));
  const parts = [...Object.entries(schema.getTypeMap()), ...membersOf(schema)];
  expect(parts.map(([name]) => name)).toEqual(
    expect.arrayContaining(['Result', 'Project.die(x)', 'ResultFilter.lot']),
  );
  const bare = parts.filter(([name, { description }]) => !name.startsWith('__') && !description);
  expect(bare.map(([name]) => name)).toEqual([]);
});

test('every REST operation has a summary, a tag, its answer and its problems', () => {
  const operations = operationsOf(JSON.parse(read('openapi.json')));
  expect(operations.length).toBeGreaterThan(100);
  const lacks = operations.flatMap(({ method, path, operation: { summary, tags, responses } }) => {
    const answers = Object.entries(responses).filter(([status]) => Number(status) < 400);
    const has = {
      '@ApiOperation({ summary })': summary,
      'a tag': tags?.length,
      '@ApiResponse, @JsonAnswer or @Downloads':
        answers.length > 0 && answers.every(([status, { content }]) => status === '204' || content),
      'problem details': responses[500],
    };
    return Object.keys(has)
      .filter((part) => !has[part])
      .map((part) => `${method} ${path} lacks ${part}`);
  });
  expect(lacks).toEqual([]);
});
