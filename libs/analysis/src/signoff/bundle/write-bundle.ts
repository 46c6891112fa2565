import { createPublicKey, sign, type KeyObject } from 'node:crypto';
import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { RESULTS_CSV, toCsv } from '../../export/csv-tables';
import { compareResults } from '../../pipeline/result-order';
import type { RawFile, RawReader, ReleaseSource } from '../inputs';
import type { SignOff } from '../outcome';
import { releaseJunit } from '../present/junit';
import { renderRelease } from '../present/report';
import type { Review } from '../review';
import { BUNDLE_FORMAT, PATHS, SEAL, sha256, type Manifest } from './manifest';

export interface BundleContent<F extends RawFile> {
  source: ReleaseSource<F>;
  signOff: SignOff;
  review: Review;
  verificationHtml: string | null;
  /** With it, the raw files go in too. */
  readRaw?: RawReader;
}

type Entry = [path: string, content: Uint8Array | string];

const json = (value: unknown): string => `${JSON.stringify(value, null, 1)}\n`;

/** A host's own fields, such as its ids, stay out of the bundle. */
const portable = ({ path, sha256, lot, wafer, x, y, device, setup, conditions, part }: RawFile): RawFile => ({
  ...{ path, sha256, lot, wafer, x, y, device, setup, conditions, part },
});

/** Notes the wafers and raw files in the manifest as it goes. */
async function* contents<F extends RawFile>(
  { source, signOff, review, verificationHtml, readRaw }: BundleContent<F>,
  manifest: Manifest,
): AsyncGenerator<Entry> {
  const { inputs, libraryFiles } = source;
  const intact = (file: Pick<RawFile, 'path' | 'sha256'>, bytes: Uint8Array | undefined): Uint8Array => {
    if (!bytes || sha256(bytes) !== file.sha256)
      throw new Error(`${file.path} no longer matches its hash, and cannot be signed`);
    return bytes;
  };
  for (const file of inputs.library.files)
    yield [PATHS.library(file.path), intact(file, libraryFiles.get(file.path))];
  yield ['report.html', renderRelease(inputs, signOff, review)];
  if (verificationHtml) yield ['verification.html', verificationHtml];
  yield [PATHS.checks, json(signOff)];
  yield ['junit.xml', releaseJunit(signOff, review)];
  yield [PATHS.review, json(review)];
  yield ['rules.yaml', inputs.rules.text];
  yield [PATHS.inputs, json(inputs)];

  const raw = new Map<string, Manifest['raw'][number]>();
  for await (const { files, results, problems } of source.wafers()) {
    const path = PATHS.wafer(++manifest.wafers);
    yield [path, JSON.stringify({ files: files.map(portable), results, problems })];
    yield [path.replace(/json$/, 'results.csv'), toCsv(RESULTS_CSV, results.toSorted(compareResults))];
    for (const { path, sha256 } of files) raw.set(`${sha256} ${path}`, { path, sha256 });
  }
  manifest.raw = [...raw.values()];
  if (!readRaw) return;
  for (const file of new Map(manifest.raw.map((one) => [one.sha256, one])).values())
    yield [PATHS.raw(file.sha256), intact(file, await readRaw(file))];
}

async function* sealed<F extends RawFile>(
  content: BundleContent<F>,
  privateKey: KeyObject,
): AsyncGenerator<Entry> {
  const { tenant, project, name: release, state } = content.review;
  const manifest: Manifest = {
    ...BUNDLE_FORMAT,
    tenant,
    project,
    release,
    state,
    exportedAt: new Date().toISOString(),
    wafers: 0,
    files: [],
    raw: [],
  };
  for await (const [path, data] of contents(content, manifest)) {
    manifest.files.push({ path, sha256: sha256(data), size: Buffer.byteLength(data) });
    yield [path, data];
  }
  const text = Buffer.from(json(manifest));
  yield [SEAL.manifest, text];
  yield [SEAL.signature, sign(null, text, privateKey)];
  yield [SEAL.key, createPublicKey(privateKey).export({ type: 'spki', format: 'pem' })];
}

/** A release's bundle as a zip, signed with an Ed25519 key. It holds one file at a time. */
export async function* writeBundle<F extends RawFile>(
  content: BundleContent<F>,
  privateKey: KeyObject,
): AsyncGenerator<Uint8Array> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const feed = async (): Promise<void> => {
    for await (const [path, data] of sealed(content, privateKey)) {
      // The zip asks for a file once its reader has taken the one before.
      await new Promise<void>((resolve) =>
        zip.addReadStreamLazy(path, (give) => {
          give(null, Readable.from([Buffer.from(data)]));
          resolve();
        }),
      );
    }
    zip.end();
  };
  const fail = (error: Error): void => void output.destroy(error);
  zip.on('error', fail);
  feed().catch(fail);
  yield* output;
}
