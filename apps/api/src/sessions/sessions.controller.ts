import { Body, Controller, Delete, Get, HttpCode, Post, Put, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Caller, Requires } from '../http/access';
import { JsonBody } from '../http/shapes';
import { acceptance, InvitationsService } from '../invitations/invitations.service';
import { clientOf, Cookies, sessionsOf } from './cookies';
import { SessionsService, signIn, tenantSwitch } from './sessions.service';
import { Session } from './sessions.types';

/** Sessions live in cookies, so they have no counterpart in GraphQL. */
@Controller('api/v1/session')
@Requires('viewer')
export class SessionsController {
  constructor(
    private readonly sessions: SessionsService,
    private readonly invitations: InvitationsService,
    private readonly cookies: Cookies,
  ) {}

  @Post()
  @ApiOperation({ summary: 'Signs in, and sets the session cookie' })
  @Requires('nobody')
  @HttpCode(204)
  @JsonBody(signIn)
  @ApiResponse({ status: 204 })
  @ApiResponse({ status: 429, description: 'Too many wrong passwords; Retry-After says how long to wait' })
  async createSession(@Body() body: unknown, @Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    this.cookies.keepSessions(reply, await this.sessions.signIn(body, clientOf(reply.request)));
  }

  @Post('invited')
  @ApiOperation({ summary: 'Accepts an invitation with a password, and signs in' })
  @Requires('nobody')
  @HttpCode(204)
  @JsonBody(acceptance)
  async acceptInvitation(
    @Body() body: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    const user = await this.invitations.accept(body);
    const { request } = reply;
    this.cookies.keepSessions(
      reply,
      await this.sessions.joinWithPassword(user, sessionsOf(request), clientOf(request)),
    );
  }

  @Get()
  @ApiOperation({ summary: 'Lists the tenants to which the session may switch unasked' })
  @ApiResponse({ status: 200, type: Session })
  session(@Caller() actor: Actor, @Req() request: FastifyRequest): Promise<Session> {
    return this.sessions.describe(actor, sessionsOf(request));
  }

  @Put()
  @ApiOperation({ summary: 'Switches the session to another tenant' })
  @HttpCode(204)
  @JsonBody(tenantSwitch)
  async switchTenant(
    @Caller() actor: Actor,
    @Body() body: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    const { request } = reply;
    this.cookies.keepSessions(
      reply,
      await this.sessions.switchTenant(actor, sessionsOf(request), body, clientOf(request)),
    );
  }

  @Delete()
  @ApiOperation({ summary: 'Signs out of every tenant' })
  @HttpCode(204)
  async endSession(@Caller() actor: Actor, @Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    await this.sessions.signOut(actor, sessionsOf(reply.request));
    this.cookies.forgetSessions(reply);
  }
}
