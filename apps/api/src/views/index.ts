import type { Type } from '@nestjs/common';
import { ViewsController } from './views.controller';
import { ViewsResolver } from './views.resolver';
import { ViewsService } from './views.service';

export const VIEWS: { controllers: Type[]; providers: Type[] } = {
  controllers: [ViewsController],
  providers: [ViewsService, ViewsResolver],
};
