import type { Type } from '@nestjs/common';
import { WafersController } from './wafers.controller';
import { WafersResolver } from './wafers.resolver';
import { WafersService } from './wafers.service';

export const WAFERS: { controllers: Type[]; providers: Type[] } = {
  controllers: [WafersController],
  providers: [WafersService, WafersResolver],
};
