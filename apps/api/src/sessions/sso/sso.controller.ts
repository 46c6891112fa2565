import { Body, Controller, Get, HttpCode, Post, Res } from '@nestjs/common';
import { ApiOperation, ApiProperty, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Caller, Requires } from '../../http/access';
import { JsonAnswer, JsonBody } from '../../http/shapes';
import { clientAddress } from '../browser/client-address';
import { Site } from '../browser/site';
import { Cookies, sessionsOf } from '../cookies';
import { SessionsService } from '../sessions.service';
import { arrival, departure, SsoService } from './sso.service';
import { signInOptions, SingleSignOn, type SignInOptions } from './sso.types';

/** For a person to sign in at the provider. */
const FLOW_SECONDS = 15 * 60;

/** Each sign-in has its own, so that several tabs can sign in at once. */
const flowCookie = (state: string): string => `waferline_sso_${state.slice(0, 8)}`;

class SignInSettings {
  @ApiProperty({ type: SingleSignOn, nullable: true, description: 'Null if the tenant has none.' })
  singleSignOn!: SingleSignOn | null;
}

@Controller('api/v1')
@Requires('nobody')
export class SsoController {
  constructor(
    private readonly service: SsoService,
    private readonly sessions: SessionsService,
    private readonly cookies: Cookies,
    private readonly site: Site,
  ) {}

  @Get('sso')
  @ApiOperation({ summary: "Gives the tenant's single sign-on, without its secret" })
  @Requires('admin')
  @ApiResponse({ status: 200, type: SignInSettings })
  async singleSignOn(@Caller() actor: Actor): Promise<SignInSettings> {
    return { singleSignOn: await this.service.settings(actor) };
  }

  @Get('session/sso')
  @ApiOperation({ summary: 'Says what single sign-on the sign-in page offers' })
  @JsonAnswer(200, signInOptions)
  signInOptions(): Promise<SignInOptions> {
    return this.service.options();
  }

  @Post('session/sso/begin')
  @ApiOperation({ summary: "Sets a cookie, and gives the provider's address for the browser to visit" })
  @HttpCode(200)
  @JsonBody(departure)
  @JsonAnswer(200, z.object({ url: z.string() }))
  async beginSignOn(
    @Body() body: unknown,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<{ url: string }> {
    const { url, flow } = await this.service.begin(body, this.site.originOf(reply.request));
    this.cookies.set(reply, flowCookie(flow.state), flow.secret, FLOW_SECONDS);
    return { url };
  }

  @Post('session/sso/finish')
  @ApiOperation({ summary: "Signs in with the provider's answer, and sets the session cookie" })
  @HttpCode(204)
  @JsonBody(arrival)
  async finishSignOn(@Body() body: unknown, @Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const { state, ...session } = await this.service.finish(
      body,
      { origin: this.site.originOf(request), address: clientAddress(request) },
      (state) => request.cookies[flowCookie(state)],
    );
    this.cookies.keepSessions(reply, await this.sessions.join(session, sessionsOf(request)));
    this.cookies.set(reply, flowCookie(state), '', 0);
  }
}
