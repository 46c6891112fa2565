import type { Type } from '@nestjs/common';
import { ExtractionsController } from './extractions.controller';
import { ExtractionResolver, ProjectExtractionsResolver } from './extractions.resolver';
import { ExtractionsService } from './extractions.service';
import { TuningService } from './tuning.service';

export const EXTRACTIONS: { controllers: Type[]; providers: Type[] } = {
  controllers: [ExtractionsController],
  providers: [ExtractionsService, TuningService, ProjectExtractionsResolver, ExtractionResolver],
};
