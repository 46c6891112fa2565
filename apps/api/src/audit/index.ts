import type { Type } from '@nestjs/common';
import { AuditController } from './audit.controller';
import { AuditResolver } from './audit.resolver';
import { AuditService } from './audit.service';

export const AUDIT: { controllers: Type[]; providers: Type[] } = {
  controllers: [AuditController],
  providers: [AuditService, AuditResolver],
};
