import type { Type } from '@nestjs/common';
import { SessionsController } from './sessions.controller';
import { SessionsService } from './sessions.service';

export const SESSIONS: { controllers: Type[]; providers: Type[] } = {
  controllers: [SessionsController],
  providers: [SessionsService],
};
