import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, getIntrospectionQuery, getOperationAST, parse, validate } from 'graphql';
import { checkOperation, checkText, DEFAULT_BOUNDS } from './checks';
import { measureOperation } from './measure-operation';
import { measureText } from './measure-text';

const ROOT = join(__dirname, '../../../../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const schema = buildSchema(read('apps/api/schema.graphql'));

function operationOf(text, variables) {
  const document = parse(text);
  expect(validate(schema, document)).toEqual([]);
  return { schema, document, operation: getOperationAST(document), variables };
}
const costOf = (text, variables) => measureOperation(operationOf(text, variables)).cost;
const inProject = (fields) => `{ project(slug: "p") { ${fields} } }`;

describe('cost', () => {
  const nested = (outer, inner) =>
    inProject(`uploads${outer} { totalCount nodes { problems${inner} { nodes { file line } } } }`);

  test('page sizes multiply down the tree, and only the items', () => {
    // project + uploads + totalCount + nodes + 7 × (problems + nodes + 11 × 2)
    expect(costOf(nested('(first: 7)', '(first: 11)'))).toBe(100 + 100 + 1 + 1 + 7 * (100 + 1 + 11 * 2));
  });

  test("a variable, its default and the field's default count as a literal does", () => {
    const literal = (size) => costOf(nested(`(first: ${size})`, '(first: 100)'));
    const variable = nested('(first: $n)', '');
    expect(costOf(`query ($n: Int!) ${variable}`, { n: 900 })).toBe(literal(900));
    expect(costOf(`query ($n: Int = 800) ${variable}`, {})).toBe(literal(800));
    expect(costOf(`query ($n: Int) ${variable}`)).toBe(literal(100));
    const preview = 'previewUpload(project: "p", number: 1, input: $input) { files { path } }';
    const files = (input) => costOf(`query ($input: PreviewInput) { ${preview} }`, { input });
    expect([files({ first: 4000 }), files(null)]).toEqual([4101, 201]);
  });

  test('aliases add up, a negative page takes nothing off, and fragments hide no page', () => {
    const page = (alias, size) => `${alias}: results(first: ${size}) { nodes { x y } }`;
    expect(costOf(inProject(page('a', 500) + page('b', 500) + page('c', -900)))).toBe(100 + 2 * 1101 + 101);
    const hidden = `${inProject('results(first: 500) { ... { ...F } }')} fragment F on ResultConnection { nodes { x y } }`;
    expect(costOf(hidden)).toBe(100 + 1101);
  });

  test('fragments that double 2000 times are measured, though they could never be expanded', () => {
    const fragments = Array.from(
      { length: 2000 },
      (_, i) => `fragment F${i} on Run { results { a: run { ...F${i + 1} } b: run { ...F${i + 1} } } }`,
    );
    const document = parse(`{ run(id: 1) { ...F0 } } ${fragments.join(' ')} fragment F2000 on Run { id }`);
    expect(measureOperation({ schema, document, operation: getOperationAST(document) })).toMatchObject({
      depth: 500,
      cost: Number.MAX_SAFE_INTEGER,
    });
  });
});

test('introspection passes the tightest bounds, but not when it is asked for a hundred times', () => {
  const text = getIntrospectionQuery({ specifiedByUrl: true, inputValueDeprecation: true, oneOf: true });
  const tightest = { ...DEFAULT_BOUNDS, tokens: 500, depth: 1, cost: 1 };
  checkText(text, tightest);
  checkOperation(operationOf(text), tightest);
  const copies = Array.from({ length: 100 }, (_, i) => `a${i}: __schema { types { ...FullType } }`);
  const many = text.replace('__schema {', `${copies.join(' ')} __schema {`);
  expect(() => checkOperation(operationOf(many), DEFAULT_BOUNDS)).toThrow('The query costs');
});

describe('every query that comes with Waferline', () => {
  const textsIn = (folder, extension, pattern) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => extension.test(name) && !/generated|\.test\./.test(name))
      .flatMap((name) => Array.from(read(join(folder, name)).matchAll(pattern), ([, text]) => text));
  const QUOTED = /(?:`|""")\s*((?:query|mutation|subscription|fragment)\b[^`{]*\{[^`]*?)(?:`|""")/g;
  const sources = {
    dashboard: textsIn('apps/web/src', /\.tsx?$/, QUOTED),
    cli: textsIn('apps/cli/src', /\.ts$/, QUOTED),
    examples: textsIn('examples', /\.py$/, QUOTED),
    docs: textsIn('docs', /\.md$/, /^```graphql\n([^`]*)/gm),
  };
  const texts = Object.values(sources).flat();
  const fragments = new Map(texts.map((text) => [/^fragment (\w+)/.exec(text)?.[1], text]));

  function withFragments(text) {
    const parts = new Set([text]);
    for (const part of parts)
      for (const [, name] of part.matchAll(/\.\.\.(\w+)/g))
        if (!text.includes(`fragment ${name} `)) parts.add(fragments.get(name));
    return [...parts].join('\n');
  }

  /** With the largest page that a variable may ask for. */
  function figuresOf(text, first = 5000) {
    try {
      const measured = measureOperation(operationOf(text, { first, input: { first } }));
      return { characters: text.length, ...measureText(text), ...measured };
    } catch (error) {
      if (error.details?.figure !== first) throw error;
      return figuresOf(text, error.details.limit);
    }
  }

  test('is found', () => {
    const declared = textsIn('apps/web/src', /\.tsx?$/, /\bgraphql\(\s*(`)/g);
    expect(sources.dashboard.length).toBeGreaterThanOrEqual(declared.length);
    expect(Math.min(sources.examples.length, sources.docs.length, declared.length)).toBeGreaterThan(0);
  });

  test('takes at most half of each default bound', () => {
    const excesses = texts
      .filter((text) => !text.startsWith('fragment'))
      .flatMap((text) =>
        Object.entries(figuresOf(withFragments(text)))
          .filter(([measure, figure]) => figure > DEFAULT_BOUNDS[measure] / 2)
          .map(([measure, figure]) => `${text.split('\n')[0]} ${measure} ${figure}`),
      );
    expect(excesses).toEqual([]);
  });
});
