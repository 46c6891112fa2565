import type { Type } from '@nestjs/common';
import { InvitationsController } from './invitations.controller';
import { InvitationsResolver } from './invitations.resolver';
import { InvitationsService } from './invitations.service';

export const INVITATIONS: { controllers: Type[]; providers: Type[] } = {
  controllers: [InvitationsController],
  providers: [InvitationsService, InvitationsResolver],
};
