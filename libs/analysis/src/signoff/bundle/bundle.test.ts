import { generateKeyPairSync, sign, verify } from 'node:crypto';
import { listZip } from '@waferline/formats';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import {
  checkBundle,
  keyFingerprint,
  openBundle,
  releaseJunit,
  renderRelease,
  reproduceRelease,
  sha256,
  writeBundle,
} from '..';
import { REVIEW } from '../../testing/release';
import { library, MAPPING, simulatedLot } from '../testing/lot';

const { privateKey, publicKey } = generateKeyPairSync('ed25519');
let lot, release, content, zip;

async function exported(own) {
  const chunks = [];
  for await (const chunk of writeBundle(own, privateKey)) chunks.push(chunk);
  return Buffer.concat(chunks);
}
const listed = (bytes) =>
  listZip(
    { size: bytes.length, read: async (start, length) => bytes.subarray(start, start + length) },
    'b.zip',
  );
const check = async (bytes) => checkBundle(await listed(bytes), 'b.zip');
const faultsOf = async (files) => (await check(zipSync(files, { level: 0 }))).faults;

beforeAll(async () => {
  lot = await simulatedLot({ wafers: 2, dies: 1, sizes: 1 });
  release = lot.release(library(), {
    ...MAPPING,
    settings: { limits: { ic: '15 %' } },
    rules: 'range: {temperatures: [27 °C]}',
  });
  content = { ...(await release.run()), source: release.source, review: REVIEW, readRaw: release.readRaw };
  zip = await exported(content);
}, 60_000);

test("another tool unpacks it, and finds every file and raw file under the key's signature", async () => {
  const files = unzipSync(zip);
  expect(verify(null, files['manifest.json'], publicKey, files['manifest.sig'])).toBe(true);
  const manifest = JSON.parse(strFromU8(files['manifest.json']));
  const seal = ['manifest.json', 'manifest.sig', 'public-key.pem'];
  expect(manifest.files).toEqual(
    Object.entries(files)
      .filter(([path]) => !seal.includes(path))
      .map(([path, bytes]) => ({ path, sha256: sha256(bytes), size: bytes.length })),
  );
  const measurements = Object.entries(lot.texts).filter(([path]) => /\.(s2p|mdm)$/.test(path));
  expect(new Map(manifest.raw.map(({ path, sha256 }) => [path, sha256]))).toEqual(
    new Map(measurements.map(([path, text]) => [path, sha256(text)])),
  );
  expect(strFromU8(files['library/npn.lib'])).toBe(library()['npn.lib']);
  expect(strFromU8(files['report.html'])).toContain('<svg');
  expect(await check(zip)).toMatchObject({ faults: [], fingerprint: keyFingerprint(publicKey) });
});

test('any file that is altered, removed or added is named', async () => {
  const files = unzipSync(await exported({ ...content, readRaw: undefined }));
  for (const [path, bytes] of Object.entries(files)) {
    const altered = bytes.map((byte, i) => (i === bytes.length >> 1 ? byte ^ 1 : byte));
    const others = Object.fromEntries(Object.entries(files).filter(([name]) => name !== path));
    for (const faults of [await faultsOf({ ...files, [path]: altered }), await faultsOf(others)])
      expect(faults.map((fault) => `${fault.path} ${fault.reason}`).join()).toContain(path);
  }
  expect(await faultsOf({ ...files, 'library/.hidden': Buffer.from('x') })).toMatchObject([
    { path: 'library/.hidden' },
  ]);
  expect(await faultsOf({ ...files, './report.html': Buffer.from('x') })).toMatchObject([
    { path: 'report.html', reason: 'is in the bundle twice' },
  ]);
});

test('a manifest that is made to fit an altered file needs another key', async () => {
  const files = { ...unzipSync(zip), 'library/npn.lib': Buffer.from('other') };
  const manifest = JSON.parse(strFromU8(files['manifest.json']));
  manifest.files[0].sha256 = sha256('other');
  files['manifest.json'] = Buffer.from(JSON.stringify(manifest));
  expect(await faultsOf(files)).toMatchObject([{ path: 'manifest.json' }]);
  const other = generateKeyPairSync('ed25519');
  files['manifest.sig'] = sign(null, files['manifest.json'], other.privateKey);
  files['public-key.pem'] = Buffer.from(other.publicKey.export({ type: 'spki', format: 'pem' }));
  expect((await check(zipSync(files))).fingerprint).toBe(keyFingerprint(other.publicKey));
});

test('a raw file that no longer matches its hash is never signed', () =>
  expect(exported({ ...content, readRaw: async () => Buffer.from('x') })).rejects.toThrow(
    /no longer matches its hash/,
  ));

describe('reproduction', () => {
  test('from the bundle alone finds no difference', async () => {
    const { source, signOff, readRaw } = await openBundle(await check(zip));
    const { counts } = signOff;
    expect(await reproduceRelease(source, signOff, readRaw)).toMatchObject({
      total: 0,
      compared: { files: counts.files, results: counts.results },
    });
    expect(counts).toMatchObject({ wafers: 2, files: 14 });
  });

  test('names a raw file that changed, and the results and findings that follow', async () => {
    const [first, second] = Object.keys(lot.texts).filter((path) => path.endsWith('_a.hot.mdm'));
    const { differences } = await reproduceRelease(release.source, content.signOff, ({ path }) =>
      release.readRaw({ path: path === first ? second : path }),
    );
    const subjects = differences.map(({ subject }) => subject);
    expect(subjects[0]).toBe(first);
    expect(subjects).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/npn_0.2x2_a hot ic$/),
        'Check limits: npn_0.2x2_a, Ic, RMS error',
      ]),
    );
    expect(subjects.join()).not.toContain('npn_0.2x2_b');
  });

  test('names a missing file, and a recorded verdict that does not follow', async () => {
    const signOff = structuredClone(content.signOff);
    signOff.checks.find(({ id }) => id === 'sample').status = 'passed';
    const { path: lost } = lot.wafers[1].files[0];
    const { differences } = await reproduceRelease(release.source, signOff, async (file) =>
      file.path === lost ? Promise.reject(new Error('gone')) : release.readRaw(file),
    );
    expect(differences).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ subject: lost, recomputed: 'cannot be read: gone' }),
        { subject: 'Check sample', recorded: 'Passed', recomputed: 'Warning' },
      ]),
    );
  });
});

describe("users' text", () => {
  const text = '</td><script>"&\u0001]]>';
  const checks = ['failed', 'failed', 'warning', 'not-applicable', 'passed'].map((status, i) => ({
    ...{
      id: `c${i}`,
      kind: 'expression',
      group: 'own',
      title: text,
      severity: 'block',
      status,
      summary: text,
      omitted: 0,
      charts: [],
    },
    findings: [
      { subject: text, label: text, verdict: 'fail', value: 1, low: null, high: 0, unit: '', note: text },
    ],
  }));
  const act = { by: text, at: '2026-01-01T00:00:00Z' };
  const review = {
    ...REVIEW,
    name: text,
    note: text,
    waivers: [{ ...act, check: 'c1', reason: text }],
    comments: [{ ...act, check: 'c0', round: 1, text }],
  };

  test('stays text in the report', () => {
    const inputs = { ...release.source.inputs, rules: { name: text, version: 1, text } };
    expect(renderRelease(inputs, { ...content.signOff, checks }, review)).not.toContain('<script>');
  });

  test('stays text in JUnit, where only what passed counts as passed', () => {
    const kinds = (xml) =>
      new XMLParser().parse(xml).testsuites.testsuite.testcase.map((one) => Object.keys(one)[0]);
    const xml = releaseJunit({ checks }, review);
    expect([XMLValidator.validate(xml), xml.includes('\u0001')]).toEqual([true, false]);
    expect(kinds(xml)).toEqual(['failure', 'skipped', 'skipped', 'skipped', 'system-out']);
    expect(kinds(releaseJunit({ checks }, review, true))[2]).toBe('failure');
  });
});
