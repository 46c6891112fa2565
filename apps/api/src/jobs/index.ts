import type { Type } from '@nestjs/common';
import { JobsController } from './jobs.controller';
import { JobsResolver } from './jobs.resolver';
import { JobsService } from './jobs.service';

export const JOBS: { controllers: Type[]; providers: Type[] } = {
  controllers: [JobsController],
  providers: [JobsService, JobsResolver],
};
