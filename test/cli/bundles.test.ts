import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { keyFingerprint, writeBundle } from '@waferline/analysis';
import { unzipSync, zipSync } from 'fflate';
import { library, MAPPING, simulatedLot } from '../../libs/analysis/src/signoff/testing/lot';
import { REVIEW } from '../../libs/analysis/src/testing/release';
import { writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';

const { privateKey, publicKey } = generateKeyPairSync('ed25519');
const fingerprint = keyFingerprint(publicKey);
const folder = temporaryFolder();
const [bundle, withdrawn] = ['r1.zip', 'withdrawn.zip'].map((name) => join(folder, name));
const release = (...args) => runCli(['release', ...args]);
let texts;

beforeAll(async () => {
  const lot = await simulatedLot({ wafers: 1, dies: 1, sizes: 1 });
  const { source, run } = lot.release(library(), { ...MAPPING, rules: 'range: {temperatures: [27 °C]}' });
  const content = { ...(await run()), source };
  await writeFile(bundle, writeBundle({ ...content, review: REVIEW }, privateKey));
  await writeFile(
    withdrawn,
    writeBundle({ ...content, review: { ...REVIEW, state: 'withdrawn' } }, privateKey),
  );
  texts = lot.texts;
});

test('release check shows the fingerprint, and can be pinned to it', async () => {
  expect(await release('check', bundle)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(fingerprint),
  });
  expect((await release('check', bundle, '--key', fingerprint.slice(7).toUpperCase())).status).toBe(0);
  expect(await release('check', bundle, '--key', '0'.repeat(64))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not the pinned/),
  });
  expect((await release('check', bundle, '--key', '')).status).toBe(2);
});

test('it exits 1 naming an altered file or a withdrawal, and 2 for what is no bundle', async () => {
  const files = { ...unzipSync(readFileSync(bundle)), 'library/npn.lib': Buffer.from('* other') };
  writeFiles(folder, { 'altered.zip': zipSync(files), 'other.zip': zipSync({ a: Buffer.from('a') }) });
  expect(await release('check', join(folder, 'altered.zip'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^library\/npn\.lib is altered/),
  });
  expect(await release('check', withdrawn)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/release is withdrawn/),
  });
  expect(await release('check', join(folder, 'other.zip'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is no release bundle/),
  });
});

test('raw files are found by their content, and one that was edited is named', async () => {
  const moved = writeFiles(
    temporaryFolder(),
    Object.fromEntries(Object.entries(texts).map(([path, text]) => [path.replaceAll('/', '_'), text])),
  );
  expect(await release('recompute', bundle, '--raw', moved)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Reproduced: 7 raw files/),
  });
  expect((await release('recompute', bundle)).stderr).toMatch(/without its raw files/);

  const path = Object.keys(texts).find((one) => one.endsWith('.s2p'));
  const edited = writeFiles(temporaryFolder(), { ...texts, [path]: `! edited\n${texts[path]}` });
  expect(await release('check', bundle, '--raw', edited)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${path} is altered`),
  });
  expect(await release('recompute', bundle, '--raw', edited)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/NOT reproduced: 1 difference/),
  });
});
