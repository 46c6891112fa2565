import type { Type } from '@nestjs/common';
import { SearchController } from './search.controller';
import { SearchResolver } from './search.resolver';
import { SearchService } from './search.service';

export const SEARCH: { controllers: Type[]; providers: Type[] } = {
  controllers: [SearchController],
  providers: [SearchService, SearchResolver],
};
