import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { formatAnchor, parseAnchor } from './anchor';
import { canonicalJson, parseCanonical } from './canonical-json';
import { CHAIN_START, entryHash, nextEntry } from './entry';
import { readExport } from './read-export';
import { verifyChain } from './verify-chain';

const TENANT = '00000000-0000-4000-8000-000000000001';
const AT = new Date('2026-03-01T14:30:00Z');
const EVENT = { actor: 'a@acme.example', action: 'test.note', subject: 'test', text: 'Noted.' };

function chainOf(events) {
  const entries = [];
  for (const event of events) entries.push(nextEntry(entries.at(-1) ?? CHAIN_START, TENANT, AT, event));
  return entries;
}
const notes = (count) => Array.from({ length: count }, (_, i) => ({ ...EVENT, text: `Note ${i + 1}.` }));
const LOG = chainOf(notes(6));
const NUMBERS = LOG.map(({ number }) => number);
const faultOf = async (entries, anchors = []) => {
  const { head, fault } = await verifyChain(entries, anchors);
  if (fault) expect([head, fault.message]).toEqual([null, expect.stringMatching(`^Entry ${fault.number} `)]);
  return fault && [fault.kind, fault.number];
};
const exportOf = (entries) => entries.map((entry) => `${canonicalJson(entry)}\n`).join('');

const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom('\0', '\ud800', '\udc00', '\n', '\r', '\u2028', '\ufeff', '"', '\\', '😀'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
});
const anyEvent = fc.record({
  actor: anyText,
  action: anyText,
  project: fc.option(anyText, { nil: undefined }),
  subject: anyText,
  text: anyText,
  details: fc.dictionary(anyText, fc.oneof(anyText, fc.double(), fc.jsonValue())),
});

describe('the canonical form', () => {
  test('an entry hashes as this text, for as long as its version is 1', () => {
    const text =
      '{"action":"test.note","actor":"a@acme.example","at":"2026-03-01T14:30:00.000Z",' +
      `"details":{"a":[1e-7,null],"b":"µ\\n"},"number":1,"previous":"${'0'.repeat(64)}","project":null,` +
      `"subject":"test","tenant":"${TENANT}","text":"Noted.","version":1}`;
    const [{ hash }] = chainOf([{ ...EVENT, details: { b: 'µ\n', a: [1e-7, null], c: undefined } }]);
    expect(hash).toBe(createHash('sha256').update(text, 'utf8').digest('hex'));
  });

  test('keys sort by UTF-16 code units, even those that look like numbers', () => {
    expect(canonicalJson({ '\ufb33': 1, '😀': 2, a: 3, B: 4, 9: 5, 10: 6 })).toBe(
      '{"10":6,"9":5,"B":4,"a":3,"😀":2,"\ufb33":1}',
    );
  });

  test('it loses nothing of any JSON, and does not depend on the order of keys', () => {
    fc.assert(
      fc.property(fc.dictionary(fc.string(), fc.jsonValue()), (value) => {
        const text = canonicalJson(value);
        expect(JSON.parse(text)).toEqual(JSON.parse(JSON.stringify(value)));
        expect(canonicalJson(Object.fromEntries(Object.entries(value).reverse()))).toBe(text);
      }),
    );
  });

  test('what cannot be stored is replaced visibly', () => {
    const details = { 'k\0': ['\udc00', NaN, -Infinity, 7n, AT] };
    expect(chainOf([{ ...EVENT, text: 'a\0b\ud800😀', details }])[0]).toMatchObject({
      text: 'a\ufffdb\ufffd😀',
      details: { 'k\ufffd': ['\ufffd', 'NaN', '-Infinity', '7', AT.toISOString()] },
    });
  });

  test.each(['{"a":2,"a":1}', '{"a": 1}', '{"a":1.0}', '{"a":1e999}', '{'])(
    '%s is not taken for JSON',
    (text) => {
      expect(parseCanonical(text)).toBe(text);
    },
  );
});

describe('the verifier', () => {
  test('the export of any events is intact, however its bytes arrive', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(anyEvent, { minLength: 1, maxLength: 4 }),
        fc.integer({ min: 1, max: 500 }),
        fc.constantFrom('\n', '\r\n'),
        async (events, size, ending) => {
          const entries = chainOf(events);
          const bytes = Buffer.from(exportOf(entries).replaceAll('\n', ending));
          const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
            bytes.subarray(i * size, (i + 1) * size),
          );
          expect(await verifyChain(readExport(chunks), entries)).toEqual({
            head: { number: entries.length, hash: entries.at(-1).hash },
            fault: null,
          });
        },
      ),
    );
  });

  test('any changed byte of an export is caught, in its own entry', async () => {
    const bytes = Buffer.from(exportOf(LOG).trimEnd());
    await fc.assert(
      fc.asyncProperty(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
        const changed = Buffer.from(bytes);
        changed[at] ^= flip;
        const line = bytes.subarray(0, at).toString().split('\n').length;
        expect((await faultOf(readExport([changed])))?.[1]).toBe(line);
      }),
      { numRuns: 500 },
    );
  });

  test.each([...Object.keys(LOG[0]), 'extra'])('a changed %s is an edit', async (field) => {
    for (const number of NUMBERS) {
      const entry = LOG[number - 1];
      const value = typeof entry[field] === 'number' ? entry[field] + 1 : 'other';
      expect(await faultOf(LOG.with(number - 1, { ...entry, [field]: value }))).toEqual(['edited', number]);
    }
  });

  test.each(NUMBERS.slice(0, -1))(
    'entry %i is named when it is removed, moved, repeated or hashed anew',
    async (n) => {
      const [entry, last] = [LOG[n - 1], LOG.at(-1)];
      expect(await faultOf(LOG.toSpliced(n - 1, 1))).toEqual(['missing', n]);
      expect(await faultOf(LOG.with(n - 1, last).with(-1, entry))).toEqual(['misplaced', n]);
      expect(await faultOf(LOG.toSpliced(n, 0, entry))).toEqual(['misplaced', n + 1]);
      const { hash, ...content } = { ...entry, actor: 'b@acme.example' };
      expect(await faultOf(LOG.with(n - 1, { ...content, hash: entryHash(content) }))).toEqual([
        'rewritten',
        n,
      ]);
    },
  );

  test('a cut tail and a wholly rewritten log show against an anchor, and only so', async () => {
    const [cut, forged] = [LOG.slice(0, 3), chainOf(notes(6).with(2, EVENT))];
    expect([await faultOf(cut), await faultOf(forged), await faultOf(forged, [LOG[1]])]).toEqual([
      null,
      null,
      null,
    ]);
    expect(await faultOf(cut, [LOG[0], LOG[4]])).toEqual(['missing', 4]);
    expect(await faultOf([], [LOG[0]])).toEqual(['missing', 1]);
    expect(await faultOf(forged, [LOG[5], LOG[1], LOG[3]])).toEqual(['rewritten', 4]);
    expect(await faultOf(forged, [forged[5], LOG[5]])).toEqual(['rewritten', 6]);
  });

  test('an empty log has no head', async () => {
    expect(await verifyChain([])).toEqual({ head: null, fault: null });
  });
});

test('an anchor is a number from 1 and a whole hash', () => {
  const { number, hash } = LOG[2];
  expect(parseAnchor(formatAnchor(LOG[2]).toUpperCase())).toEqual({ number, hash });
  for (const text of ['', hash, `0:${hash}`, `3:${hash.slice(1)}`, `3:${hash}0`])
    expect(() => parseAnchor(text)).toThrow('is not an anchor');
});
