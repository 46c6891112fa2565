import type { Type } from '@nestjs/common';
import { EvidenceController } from './evidence.controller';
import { EvidenceService } from './evidence.service';
import { ReleasesController } from './releases.controller';
import { ProjectReleasesResolver, ReleaseResolver } from './releases.resolver';
import { ReleasesService } from './releases.service';
import { RuleSetsController } from './rule-sets.controller';
import { RuleSetsResolver } from './rule-sets.resolver';
import { RuleSetsService } from './rule-sets.service';
import { TenantReleasesController } from './tenant-releases.controller';

export const RELEASES: { controllers: Type[]; providers: Type[] } = {
  controllers: [ReleasesController, EvidenceController, TenantReleasesController, RuleSetsController],
  providers: [
    ReleasesService,
    EvidenceService,
    RuleSetsService,
    ProjectReleasesResolver,
    ReleaseResolver,
    RuleSetsResolver,
  ],
};
