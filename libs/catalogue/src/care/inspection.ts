import { deserialize } from 'node:v8';
import { gunzipSync } from 'node:zlib';
import { groupBy } from '@waferline/analysis';
import {
  auditEntryOf,
  isKeyOf,
  listAll,
  sha256Of,
  storedPieces,
  verifyChain,
  type AuditEntry,
  type ListedObject,
  type ObjectStore,
  type Owner,
  type Piece,
  type Table,
  type Tenant,
} from '@waferline/platform';
import { ExtentCutter, furthestEnd, type Cut } from './extent-cutter';
import { freshPack } from './fresh-pack';
import { extentOf, packedExtents, partsIn, storedParts, type Extent } from './places';

export interface Fault {
  extent: Extent;
  what: 'is missing' | 'is cut short' | 'does not match its hash' | 'differs from its raw file';
}

/** One snapshot of the database, and the store. */
export interface Holdings {
  owner: Owner;
  tables: readonly Table[];
  store: ObjectStore;
}

type ObjectPiece = Piece & { key: string };

/** A part is gzipped, so even one without a hash has a checksum. Undefined if that fails. */
export function unzipped(part: Buffer): Buffer | undefined {
  try {
    return gunzipSync(part);
  } catch {
    return undefined;
  }
}

/** Checks all that one tenant's rows refer to, reading each object once. Only an outage makes it throw. */
export class Inspection {
  readonly faults: Fault[] = [];
  auditFault?: string;
  readonly checked = { file: 0, pack: 0, part: 0, cached: 0, bytes: 0 };
  /** Packs without a hash, that cannot be parsed anew either. */
  unchecked = 0;
  /** The keys that are in use. */
  readonly reached = new Set<string>();
  listed = new Map<string, ListedObject>();
  private nested: Extent[] = [];

  /** `vouch` is told the hashes of packs that had none, and are sound. */
  constructor(
    readonly holdings: Holdings,
    readonly tenant: Tenant,
    private readonly vouch?: (packs: Cut[]) => Promise<void>,
  ) {}

  get damaged(): number {
    return this.faults.length + Number(this.auditFault !== undefined);
  }

  /** Those that nothing was seen to refer to. */
  unreached(): ListedObject[] {
    return [...this.listed.values()].filter(({ key }) => !this.reached.has(key));
  }

  async run(): Promise<this> {
    for await (const piece of this.pieces()) void piece;
    return this;
  }

  /** Gives the very bytes that it checks, of each object in use. */
  async *pieces(): AsyncGenerator<ObjectPiece> {
    const { owner, tables, store } = this.holdings;
    await owner.actFor(this.tenant.id);
    this.listed = await listAll(store, this.tenant.id);
    if (tables.some(({ name }) => name === 'audit_entries'))
      this.auditFault = (await verifyChain(auditEntriesOf(owner))).fault?.message;
    for await (const extents of packedExtents(owner, tables)) yield* this.check(extents);
    for await (const part of storedParts(owner, tables, this.tenant.id)) this.nested.push(part);
    const seen = new Set<string>();
    const isNew = ({ objectKey, start }: Extent): boolean =>
      seen.size < seen.add(`${objectKey} ${start}`).size;
    while (this.nested.length > 0)
      for (const extents of groupBy(
        this.nested.splice(0).filter(isNew),
        ({ objectKey }) => objectKey,
      ).values())
        yield* this.check(extents);
  }

  /** What else the tenant's folder holds, but for the simulation cache and unfinished writes. */
  async *otherPieces(): AsyncGenerator<ObjectPiece> {
    for (const { key, size } of this.unreached())
      if (isKeyOf(this.tenant.id, key) && !key.includes('/simulations/'))
        for await (const piece of storedPieces(this.holdings.store, key, size, 0)) yield { ...piece, key };
  }

  private async *check(extents: Extent[]): AsyncGenerator<ObjectPiece> {
    const key = extents[0].objectKey;
    const isFirst = !this.reached.has(key);
    this.reached.add(key);
    const cutter = new ExtentCutter(extents, ({ kind }) => kind === 'part');
    const size = this.listed.get(key)?.size;
    for await (const piece of storedPieces(this.holdings.store, key, size, furthestEnd(extents))) {
      this.checked.bytes += piece.bytes.length;
      await this.judge(cutter.take(piece));
      if (isFirst) yield { ...piece, key };
    }
    await this.judge(cutter.finish());
  }

  private async judge(cuts: Cut[]): Promise<void> {
    const sound: Cut[] = [];
    for (const cut of cuts) {
      const { extent } = cut;
      const what = await this.faultOf(cut, sound);
      // The cache removes its objects at any time, and simulates again what it cannot read.
      if (what && extent.kind !== 'cached') this.faults.push({ extent, what });
      this.checked[extent.kind]++;
    }
    if (sound.length > 0) await this.vouch?.(sound);
  }

  private async faultOf(cut: Cut, sound: Cut[]): Promise<Fault['what'] | undefined> {
    const { extent, sha256, bytes } = cut;
    if (!sha256) return this.listed.has(extent.objectKey) ? 'is cut short' : 'is missing';
    if ((extent.sha256 ?? sha256) !== sha256) return 'does not match its hash';
    if (extent.kind === 'part') {
      const value = unzipped(bytes);
      if (!value) return 'does not match its hash';
      if (value.includes('objectKey'))
        for (const part of partsIn(deserialize(value), this.tenant.id))
          this.nested.push(extentOf(part, extent));
    } else if (extent.kind === 'pack' && extent.sha256 === null) {
      const fresh = await freshPack(this.holdings.owner, this.holdings.store, extent.name);
      if (!fresh) this.unchecked++;
      else if (sha256Of(fresh) === sha256) sound.push(cut);
      else return 'differs from its raw file';
    }
    return undefined;
  }
}

async function* auditEntriesOf(owner: Owner): AsyncGenerator<AuditEntry> {
  const rows = owner.stream<Parameters<typeof auditEntryOf>[0]>(`
    SELECT tenant_id AS "tenantId", number, version, at AT TIME ZONE 'UTC' AS at, actor, action, project, subject, text,
      details, previous, hash FROM audit_entries ORDER BY number`);
  for await (const row of rows) yield auditEntryOf(row);
}
