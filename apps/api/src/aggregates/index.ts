import type { Type } from '@nestjs/common';
import { AggregatesController } from './aggregates.controller';
import { AggregatesResolver } from './aggregates.resolver';
import { AggregatesService } from './aggregates.service';

export const AGGREGATES: { controllers: Type[]; providers: Type[] } = {
  controllers: [AggregatesController],
  providers: [AggregatesService, AggregatesResolver],
};
