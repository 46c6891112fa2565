import { Injectable } from '@nestjs/common';
import { hiddenIds, Platform, type Actor, type Transaction } from '@waferline/platform';

/** A service whose queries run as the caller's tenant, without the projects that are hidden from the caller. */
@Injectable()
export class TenantService {
  constructor(protected readonly platform: Platform) {}

  protected as<T>(actor: Actor, work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.platform.database.forTenant(actor.tenantId, work, hiddenIds(actor));
  }

  /** For a reading of several queries that must agree with each other. */
  protected snapshot<T>(actor: Actor, work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.platform.database.snapshot(actor.tenantId, work, hiddenIds(actor));
  }
}
