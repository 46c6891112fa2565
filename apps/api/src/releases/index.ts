import type { Type } from '@nestjs/common';
import { EvidenceService } from './evidence.service';
import { ProjectReleasesResolver, ReleaseResolver } from './releases.resolver';
import { ReleasesService } from './releases.service';
import { RuleSetsResolver } from './rule-sets.resolver';
import { RuleSetsService } from './rule-sets.service';

export const RELEASES: { controllers: Type[]; providers: Type[] } = {
  controllers: [],
  providers: [
    ReleasesService,
    EvidenceService,
    RuleSetsService,
    ProjectReleasesResolver,
    ReleaseResolver,
    RuleSetsResolver,
  ],
};
