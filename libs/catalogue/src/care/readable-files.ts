import { createHash } from 'node:crypto';
import { compareResults, flag, MISMATCH_CSV, RESULTS_CSV, toCsv } from '@waferline/analysis';
import { csvLine } from '@waferline/formats';
import {
  audit,
  auditEntries,
  canonicalJson,
  DamagedObject,
  fromJson,
  inPieces,
  jsonMember,
  memberOf,
  PIECE_BYTES,
  readAhead,
  writeArchive,
  type ManifestEntry,
  type Member,
  type Platform,
  type Range,
  type Tenant,
  type Transaction,
} from '@waferline/platform';
import { filesOf } from '../libraries/versions';
import { blobsOf } from '../readings';
import { currentResults } from '../results';
import { storedMismatch } from '../stored-mismatch';
import { wafersOf } from '../wafers';
import { Tally } from './tally';

type Stores = Pick<Platform, 'database' | 'store'>;

/** A tar states a member's size first, so a longer text goes on in a further file. */
const TEXT_CHARACTERS = 32e6;
/** A file that comes again is linked to its first copy, while that is remembered. */
const MOST_REMEMBERED = 200_000;

export async function auditExport(tx: Transaction, actor: string, extent: string): Promise<Tenant> {
  const { id, name } = await tx.tenant.findFirstOrThrow();
  await audit(tx, {
    actor,
    action: 'tenant.export',
    subject: `tenant ${name}`,
    text: `Exported tenant ${name}: ${extent}.`,
  });
  return { id, name };
}

/** An archive of a tenant's files, results and audit log. It holds no secret, and no installation can import it. */
export function readableArchive(stores: Stores, tenant: Tenant): AsyncGenerator<Uint8Array> {
  const tally = new Tally();
  const header = { kind: 'files' as const, tenants: [tenant], migrations: [], columns: {}, sequences: {} };
  return writeArchive(header, new ReadableFiles(stores, tenant.id, tally).members(), () => tally.totals());
}

/** Users' names as a path that stays below the folder in which it is unpacked. */
const pathOf = (...names: (string | number)[]): string =>
  names
    .flatMap((name) => String(name).split(/[\\/]/))
    .map((part) => (/^\.{0,2}$/.test(part) ? `_${part}` : part.replace(/\p{Cc}/gu, '_')))
    .join('/');

/** What a person reads without Waferline. It holds no transaction open while its reader is slow. */
export class ReadableFiles {
  private readonly firstCopies = new Map<string, string>();

  constructor(
    private readonly stores: Stores,
    private readonly tenantId: string,
    private readonly tally: Tally,
  ) {}

  async *members(): AsyncGenerator<Member> {
    for (const project of await this.ask((tx) => tx.project.findMany({ orderBy: { slug: 'asc' } }))) {
      const { id: projectId, slug, name, devices, settings } = project;
      const folder = pathOf('projects', slug);
      const select = {
        id: true,
        number: true,
        name: true,
        state: true,
        createdBy: true,
        createdAt: true,
        answers: true,
      };
      const uploads = await this.ask((tx) =>
        tx.upload.findMany({ where: { projectId }, select, orderBy: { number: 'asc' } }),
      );
      yield jsonMember(`${folder}/project.json`, {
        name,
        devices,
        settings,
        uploads: uploads.map(({ id, ...upload }) => upload),
      });
      yield* inFiles(`${folder}/results`, 'csv', csvLine(RESULTS_CSV.columns), this.results(projectId));
      yield memberOf(
        `${folder}/mismatch.csv`,
        toCsv(MISMATCH_CSV, await this.ask((tx) => storedMismatch(tx, projectId))),
      );
      for (const { id, number } of uploads) {
        const { manifest } = await this.ask((tx) =>
          tx.upload.findFirstOrThrow({ where: { id }, select: { manifest: true } }),
        );
        yield* this.files(pathOf(folder, 'uploads', number), fromJson(manifest));
      }
      const versions = await this.ask((tx) =>
        tx.libraryVersion.findMany({
          where: { library: { projectId } },
          include: { library: true },
          orderBy: { createdAt: 'asc' },
        }),
      );
      for (const version of versions)
        yield* this.files(
          pathOf(folder, 'libraries', version.library.name, version.number),
          filesOf(version),
        );
    }
    yield* inFiles('audit', 'jsonl', '', this.auditLines());
    const { damaged, damage } = this.tally.totals();
    if (damaged > 0) yield memberOf('DAMAGED.txt', `Left out: ${damaged}\n${damage.join('\n')}\n`);
  }

  private ask<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.stores.database.forTenant(this.tenantId, work);
  }

  private async *results(projectId: string): AsyncGenerator<string> {
    for (const { lot, name: wafer, stale } of await this.ask((tx) => wafersOf(tx, [projectId]))) {
      const results = await this.ask((tx) => currentResults(tx, { projectId, lot, wafer }));
      if (stale) for (const { flags } of results) flags.push(flag('stale'));
      yield results
        .sort(compareResults)
        .map((result) => csvLine(RESULTS_CSV.cells(result)))
        .join('');
    }
  }

  private async *auditLines(): AsyncGenerator<string> {
    for await (const entry of auditEntries(this.stores.database, this.tenantId))
      yield `${canonicalJson(entry)}\n`;
  }

  private async *files(folder: string, files: readonly ManifestEntry[]): AsyncGenerator<Member> {
    const { store } = this.stores;
    const needed = files.map(({ sha256 }) => sha256).filter((sha256) => !this.firstCopies.has(sha256));
    const blobs = await this.ask((tx) => blobsOf(tx, needed));
    const read = readAhead(
      store,
      needed.flatMap((sha256) => blobs.get(sha256) ?? []).filter(({ size }) => size <= PIECE_BYTES),
    );
    // A large file is read twice, since a member that has begun cannot be left out.
    const soundContent = async (blob: Range, sha256: string): Promise<Member['content'] | undefined> => {
      const held = blob.size <= PIECE_BYTES ? [await read(blob)] : undefined;
      const hash = createHash('sha256');
      for await (const chunk of held ?? inPieces(store, blob)) hash.update(chunk);
      return hash.digest('hex') === sha256 ? (held ?? inPieces(store, blob)) : undefined;
    };

    for (const { path, sha256 } of files) {
      const [name, link, blob] = [pathOf(folder, path), this.firstCopies.get(sha256), blobs.get(sha256)];
      const content = link ? [] : blob && (await soundContent(blob, sha256).catch(unlessDamaged));
      if (!content) {
        this.tally.note(`${name} is damaged in the server's store`);
        continue;
      }
      const size = link ? 0 : (blob?.size ?? 0);
      this.tally.count(name, size);
      if (!link && this.firstCopies.size < MOST_REMEMBERED) this.firstCopies.set(sha256, name);
      yield { name, size, content, link };
    }
    if (this.firstCopies.size >= MOST_REMEMBERED) this.firstCopies.clear();
  }
}

function unlessDamaged(error: unknown): undefined {
  if (!(error instanceof DamagedObject)) throw error;
}

/** STEM.ENDING, then STEM.2.ENDING and so on, each with the heading. */
async function* inFiles(
  stem: string,
  ending: string,
  heading: string,
  texts: AsyncIterable<string>,
): AsyncGenerator<Member> {
  let [number, text] = [1, heading];
  const file = (): Member => memberOf(`${stem}${number > 1 ? `.${number}` : ''}.${ending}`, text);
  for await (const more of texts) {
    if (text.length >= TEXT_CHARACTERS) {
      yield file();
      [number, text] = [number + 1, heading];
    }
    text += more;
  }
  yield file();
}
