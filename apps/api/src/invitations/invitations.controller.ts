import { Body, Controller, Delete, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { newUser } from '../accounts/accounts.service';
import { Caller, Requires } from '../http/access';
import { JsonBody } from '../http/shapes';
import { invitationSecret, InvitationsService } from './invitations.service';
import { Invitation, InvitationOffer, NewInvitation } from './invitations.types';

@Controller('api/v1/invitations')
@Requires('admin')
export class InvitationsController {
  constructor(private readonly service: InvitationsService) {}

  @Get()
  @ApiOperation({ summary: 'Lists invitations, newest first' })
  @ApiResponse({ status: 200, type: [Invitation] })
  invitations(@Caller() actor: Actor): Promise<Invitation[]> {
    return this.service.list(actor);
  }

  @Post()
  @ApiOperation({ summary: 'Makes a link with which a person joins the tenant' })
  @JsonBody(newUser)
  @ApiResponse({ status: 201, type: NewInvitation })
  inviteUser(@Caller() actor: Actor, @Body() body: unknown): Promise<NewInvitation> {
    return this.service.create(actor, body);
  }

  @Delete(':id')
  @ApiOperation({ summary: 'Revokes an invitation' })
  @ApiResponse({ status: 200, type: Invitation })
  revokeInvitation(@Caller() actor: Actor, @Param('id') id: string): Promise<Invitation> {
    return this.service.revoke(actor, id);
  }

  /** A POST, to keep the secret out of the address. */
  @Post('offer')
  @ApiOperation({ summary: 'Says what the secret of an invitation offers' })
  @Requires('nobody')
  @HttpCode(200)
  @JsonBody(invitationSecret)
  @ApiResponse({ status: 200, type: InvitationOffer })
  invitationOffer(@Body() body: unknown): Promise<InvitationOffer> {
    return this.service.offer(body);
  }
}
