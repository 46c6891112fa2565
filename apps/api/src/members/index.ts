import type { Type } from '@nestjs/common';
import { MembersController } from './members.controller';
import { MembersResolver } from './members.resolver';
import { MembersService } from './members.service';

export const MEMBERS: { controllers: Type[]; providers: Type[] } = {
  controllers: [MembersController],
  providers: [MembersService, MembersResolver],
};
