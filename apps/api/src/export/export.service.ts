import { Injectable } from '@nestjs/common';
import { auditExport, readableArchive } from '@waferline/catalogue';
import type { Actor } from '@waferline/platform';
import { TenantService } from '../http/tenant-service';

@Injectable()
export class ExportService extends TenantService {
  /** It is audited before a byte leaves. */
  async archive(actor: Actor): Promise<AsyncIterable<Uint8Array>> {
    const tenant = await this.as(actor, (tx) =>
      auditExport(tx, actor.email, 'its files, results and audit log'),
    );
    return readableArchive(this.platform, tenant);
  }
}
