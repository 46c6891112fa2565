export { authenticate, issueCredential, newSecret, tenantOfSecret } from './accounts/credentials';
export { accountEvents } from './accounts/events';
export { hashPassword, verifyPassword } from './accounts/passwords';
export {
  atLeast,
  hiddenFrom,
  hiddenIds,
  lesserRole,
  MEMBER_ROLES,
  narrowedTo,
  projectRole,
  roleIn,
  ROLES,
  SCOPES,
  UNLIMITED,
  type Actor,
  type Role,
} from './accounts/rights';
export { changeRole, revokeInvitationsBy } from './accounts/roles';
export { checkMayAdmit, checkMayRevoke, limitsWithin, tokenRequest } from './accounts/token-limits';
export { issueToken } from './accounts/tokens';
export { createTenant, createUser, freeAddress, normaliseEmail } from './accounts/users';
export { formatAnchor, parseAnchor } from './audit/anchor';
export { ANONYMOUS, audit, OPERATOR } from './audit/audit';
export { canonicalJson } from './audit/canonical-json';
export type { AuditAnchor, AuditEntry, AuditEvent } from './audit/entry';
export { readExport } from './audit/read-export';
export { auditEntries, auditEntryOf } from './audit/stored-entries';
export { AUDIT_FAULTS, verifyChain } from './audit/verify-chain';
export { databaseSettings, readSettings, storeSettings } from './configuration';
export { Database, fromJson, lock, toJson, type Transaction } from './database/database';
export type {
  Blob as BlobRow,
  Invitation as InvitationRow,
  Prisma,
  Project as ProjectRow,
  Upload as UploadRow,
  User as UserRow,
} from './database/generated/client';
export { queryIn, type Query } from './database/readers';
export { sql, type Sql } from './database/sql';
export { openEmbeddedDatabase } from './embedded/embedded-database';
export { captureConsole, openLog } from './logs/open-log';
export * from './limits';
export { checkDatabase } from './migrations/check-database';
export { bundledMigrationsDir, migrate } from './migrations/migrate';
export { DamagedObject, newObjectKey, type ListedObject, type ObjectStore } from './objects/object-store';
export { openStore } from './objects/open-store';
export { putParts, readPart, type StoredPart } from './objects/parts';
export { inPieces, PIECE_BYTES } from './objects/chunks';
export { expectObjects } from './objects/expect-objects';
export { migrateInTurn } from './care/migrate-in-turn';
export { checkBlob, checkInPieces, readBlob, sha256Of, type ManifestEntry } from './objects/stored-files';
export type { MetricsReport } from './operations/metrics';
export { openOperationsPort } from './operations/operations-port';
export { isReady, type Readiness } from './operations/readiness';
export { Listener } from './operations/reports';
export { operationsSettings } from './operations/settings';
export { Outage, outageOf } from './outage';
export { Platform } from './platform';
export { found, ServiceError, type ErrorCode } from './service-error';
export { runService } from './service-process';
export { SetupError } from './setup-error';
export * from './sign-in';
export { addProjectTask, addTasks, queueStatistics } from './tasks/add-tasks';
export { TASK_KINDS, type TaskKind } from './tasks/task-kinds';
export { runTasks, type LongTask, type TaskContext } from './tasks/task-runner';
export { arrayOf, insertMany } from './database/insert-many';
export { newId } from './database/new-id';
export { hasKey, rowsWith, selectMany } from './database/select-many';
export { readAhead, type Range } from './objects/read-ahead';
export { grantTenant, grantToken } from './accounts/operator';
export * from './care';
