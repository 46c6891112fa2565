import { Injectable } from '@nestjs/common';
import { usageOf, type Actor } from '@waferline/platform';
import { TenantService } from '../http/tenant-service';
import type { Usage } from './usage.types';

@Injectable()
export class UsageService extends TenantService {
  get(actor: Actor): Promise<Usage> {
    return this.as(actor, usageOf);
  }
}
