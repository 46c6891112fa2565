export { BadArchive, type ArchiveTotals } from './archive-format';
export { checkSchema, type CheckedArchive } from './arrival';
export { deleteTenant } from './delete-tenant';
export { TableDump } from './dump-tables';
export { decrypted, encrypted } from './encryption';
export { importTenant } from './import-tenant';
export { Owner, type OwnerAccess, type Tenant } from './owner';
export { bytesOf, storedPieces, withoutGaps, type Piece } from './pieces';
export { readArchive, type ArchiveOutline, type ArchiveSource } from './read-archive';
export { restore } from './restore';
export { inSnapshot, rowsOf, type Table } from './tables';
export {
  isKeyOf,
  KEY_ENDING,
  listAll,
  removeFolder,
  straysIn,
  tombstoneOf,
  TOMBSTONES,
} from './tenant-folders';
export { jsonMember, memberOf, pieceMember, writeArchive, type Member } from './write-archive';
