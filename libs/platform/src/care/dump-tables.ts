import { SHARED, type ArchiveHeader } from './archive-format';
import type { Owner, Tenant } from './owner';
import { piecesOf } from './pieces';
import { archivedTables, columnList, ledgerOf, rowsOf, type Table } from './tables';
import { pieceMember, type Member } from './write-archive';

/** The tables of a snapshot, or one tenant's rows of them, as an archive holds them. */
export class TableDump {
  rows = 0;
  readonly tables: Table[];

  constructor(
    private readonly owner: Owner,
    tables: readonly Table[],
    private readonly kind: 'backup' | 'tenant',
    private readonly tenants: Tenant[],
  ) {
    this.tables = archivedTables(tables).filter(({ tenantColumn }) => tenantColumn || kind === 'backup');
  }

  async header(): Promise<Omit<ArchiveHeader, 'format' | 'version' | 'createdAt'>> {
    const { owner, kind, tenants } = this;
    // All tenants share them, so their values would tell one how much the others hold.
    const sequences =
      kind === 'tenant'
        ? []
        : await owner.rows<{ name: string; last: string }>(
            `SELECT sequencename AS name, last_value::text AS last FROM pg_sequences
             WHERE schemaname = 'public' AND last_value IS NOT NULL ORDER BY 1`,
          );
    return {
      kind,
      tenants,
      migrations: await ledgerOf(owner),
      columns: Object.fromEntries(this.tables.map(({ name, columns }) => [name, columns])),
      sequences: Object.fromEntries(sequences.map(({ name, last }) => [name, last])),
    };
  }

  async *members(): AsyncGenerator<Member> {
    for (const { id } of this.tenants) {
      await this.owner.actFor(id);
      for (const table of this.tables) if (table.tenantColumn) yield* this.copy(table, id);
    }
    for (const table of this.tables) if (!table.tenantColumn) yield* this.copy(table, SHARED);
  }

  private async *copy(table: Table, tenantId: string): AsyncGenerator<Member> {
    const query = `SELECT ${columnList(table.columns)} FROM ${rowsOf(table, tenantId)}`;
    for await (const piece of piecesOf(this.owner.copyOut(query))) {
      for (let at = -1; (at = piece.bytes.indexOf(10, at + 1)) >= 0;) this.rows++;
      yield pieceMember(`database/${tenantId}/${table.name}`, piece);
    }
  }
}
