import type { Type } from '@nestjs/common';
import { FindingsService } from './findings.service';
import { LibrariesController } from './libraries.controller';
import { LibrariesResolver } from './libraries.resolver';
import { LibrariesService } from './libraries.service';
import { VerificationsController } from './verifications.controller';
import { ProjectVerificationsResolver, VerificationResolver } from './verifications.resolver';
import { VerificationsService } from './verifications.service';

export const LIBRARIES: { controllers: Type[]; providers: Type[] } = {
  controllers: [LibrariesController, VerificationsController],
  providers: [
    LibrariesService,
    VerificationsService,
    FindingsService,
    LibrariesResolver,
    ProjectVerificationsResolver,
    VerificationResolver,
  ],
};
