import type { ObjectStore, Transaction } from '@waferline/platform';

/** A tenant's transaction and the object store, as a request or a task has them. */
export interface TenantStores {
  tx: Transaction;
  store: ObjectStore;
  tenantId: string;
}
