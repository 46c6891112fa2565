import { parseCsv } from '../../support/csv';
import { sharedPlatform } from '../../support/platform';
import { blocksIn, blocksOf, isIllustration, PAGES } from './blocks';
import { newReader } from './reader';
import { GIVEN, NOT_RUN, STORIES } from './stories';

/** The stories share two cores with each other and with other suites. */
const STORY_MS = 480_000;

async function follow(reader, page, blocks = blocksOf(page)) {
  for (const block of blocks.filter((one) => !isIllustration(one))) {
    try {
      if (!Object.hasOwn(reader, block.language)) throw new Error(`Nothing runs "${block.language}"`);
      for (const [text, script] of Object.entries(GIVEN))
        if (block.text.includes(text)) await reader.sh(script);
      await reader[block.language](block.text);
    } catch (error) {
      throw new Error(`${page}:${block.line}: ${error.message}`, { cause: error });
    }
  }
}

const platform = sharedPlatform();
const others = PAGES.filter((page) => !STORIES.some(({ pages }) => pages.includes(page)));
const readers = new Map();

describe('the examples run', () => {
  test.concurrent.each(STORIES.map((story, i) => [story.pages.join(', '), story, i]))(
    '%s',
    async (_, { start = '', pages }, i) => {
      const reader = await newReader(platform, `docs-${i}`);
      readers.set(pages[0], reader);
      await reader.sh(start);
      for (const page of i === STORIES.length - 1 ? [...pages, ...others] : pages) await follow(reader, page);
    },
    STORY_MS,
  );
});

describe('after them', () => {
  const reader = () => readers.get('docs/api.md');

  test("the Python example's pages add up to the server's own table", async () => {
    const place = ({ wafer, x, y, device, setup, parameter }) =>
      [wafer, x, y, device, setup, parameter].join();
    const table = async (command) =>
      parseCsv(await reader().sh(command))
        .map((row) => [place(row), Number(row.value), row.unit, row.flags])
        .sort();
    const pulled = await table('python3 examples/lot_results.py p SIMULATED --page-size 400');
    const served = await table(
      'curl -fsS -H "Authorization: Bearer $WAFERLINE_TOKEN" "$WAFERLINE_URL/api/v1/projects/p/results.csv"',
    );
    expect(pulled.length).toBeGreaterThan(400);
    expect(pulled).toEqual(served);
    await expect(reader().sh('python3 examples/lot_results.py p NONE')).rejects.toThrow('No result matches');
    await expect(reader().sh('python3 examples/lot_results.py none A')).rejects.toThrow('project none');
  });

  test.each([
    ['sh', 'waferline inspect missing.mdm\ntrue', 'Exit status 2'],
    ['python', 'import missing', 'Exit status 1'],
    ['graphql', '{ project(slug: "p") { missing } }', 'Cannot query field'],
    ['graphql', '{ project(slug: "p") { results(filter: { lot: "NONE" }) { nodes { x } } } }', 'nodes'],
    ['yaml', 'spot_frequencies: 1 GHz', 'spot_frequencies'],
    ['csv', 'device,kind\nq1,valve', 'valve'],
    ['spice', '.lib models/corners.lib typ\nx1 c b e s npn_sim missing=1', 'missing'],
    ['ruby', 'puts 1', 'Nothing runs'],
    ['', 'waferline methods', 'Nothing runs'],
  ])('a faulty block fails: %s %j', async (language, text, cause) => {
    const blocks = blocksIn(`Text\n\n\`\`\`${language}\n${text}\n\`\`\`\n`);
    await expect(follow(reader(), 'page.md', blocks)).rejects.toThrow(
      new RegExp(`^page.md:3: .*${cause}`, 's'),
    );
  });

  test('all that is given or left out belongs to a block', () => {
    const blocks = PAGES.flatMap((page) => blocksOf(page));
    const unused = Object.keys({ ...GIVEN, ...NOT_RUN }).filter(
      (key) => !blocks.some(({ text }) => text.includes(key)),
    );
    expect(unused).toEqual([]);
  });
});
