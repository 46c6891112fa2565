import type { Type } from '@nestjs/common';
import { Cookies } from './cookies';
import { PasswordChecks } from './password-checks';
import { SessionsController } from './sessions.controller';
import { SessionsService } from './sessions.service';
import { CodeFlow } from './sso/code-flow';
import { SsoController } from './sso/sso.controller';
import { SsoResolver } from './sso/sso.resolver';
import { SsoService } from './sso/sso.service';

export const SESSIONS: { controllers: Type[]; providers: Type[] } = {
  controllers: [SessionsController, SsoController],
  providers: [SessionsService, Cookies, PasswordChecks, CodeFlow, SsoService, SsoResolver],
};
