import { Body, Controller, Delete, Get, Ip, Param, Post, Put } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ForUploads } from '../http/judge';
import { JsonBody } from '../http/shapes';
import { clientAddress } from '../sessions/browser/client-address';
import { PasswordChecks } from '../sessions/password-checks';
import {
  AccountsService,
  activation,
  passwordChange,
  newUser,
  roleChange,
  newToken,
} from './accounts.service';
import { ApiToken, NewApiToken, NewUser, User, Viewer } from './accounts.types';

@Controller('api/v1')
@Requires('viewer')
export class AccountsController {
  constructor(
    private readonly accountsService: AccountsService,
    private readonly passwords: PasswordChecks,
  ) {}

  @Get('me')
  @ApiOperation({ summary: 'Gives the caller' })
  @ApiResponse({ status: 200, type: Viewer })
  @ForUploads()
  viewer(@Caller() actor: Actor): Promise<Viewer> {
    return this.accountsService.viewer(actor);
  }

  @Put('me/password')
  @ApiOperation({ summary: "Changes the caller's password, and ends their other sessions" })
  @JsonBody(passwordChange)
  @ApiResponse({ status: 200, type: Viewer })
  changePassword(@Caller() actor: Actor, @Body() body: unknown, @Ip() ip: string): Promise<Viewer> {
    const change = passwordChange.parse(body);
    return this.passwords.change(actor, clientAddress({ ip }), () =>
      this.accountsService.changePassword(actor, change),
    );
  }

  @Get('users')
  @ApiOperation({ summary: "Lists the tenant's users" })
  @Requires('admin')
  @ApiResponse({ status: 200, type: [User] })
  users(@Caller() actor: Actor): Promise<User[]> {
    return this.accountsService.users(actor);
  }

  @Post('users')
  @ApiOperation({ summary: 'Makes an account with a random password' })
  @Requires('admin')
  @JsonBody(newUser)
  @ApiResponse({ status: 201, type: NewUser })
  createUser(@Caller() actor: Actor, @Body() body: unknown): Promise<NewUser> {
    return this.accountsService.createUser(actor, body);
  }

  @Put('users/:id/role')
  @ApiOperation({ summary: "Changes a user's role" })
  @Requires('admin')
  @JsonBody(roleChange)
  @ApiResponse({ status: 200, type: User })
  setRole(@Caller() actor: Actor, @Param('id') id: string, @Body() body: unknown): Promise<User> {
    return this.accountsService.setRole(actor, id, body);
  }

  @Put('users/:id/active')
  @ApiOperation({ summary: 'Deactivates or reactivates a user' })
  @Requires('admin')
  @JsonBody(activation)
  @ApiResponse({ status: 200, type: User })
  setActive(@Caller() actor: Actor, @Param('id') id: string, @Body() body: unknown): Promise<User> {
    return this.accountsService.setActive(actor, id, body);
  }

  @Get('tokens')
  @ApiOperation({ summary: "Lists the caller's API tokens, or for an admin all" })
  @ApiResponse({ status: 200, type: [ApiToken] })
  tokens(@Caller() actor: Actor): Promise<ApiToken[]> {
    return this.accountsService.tokens(actor);
  }

  @Post('tokens')
  @ApiOperation({ summary: 'Makes an API token that acts as the caller, within its limits' })
  @JsonBody(newToken)
  @ApiResponse({ status: 201, type: NewApiToken })
  createToken(@Caller() actor: Actor, @Body() body: unknown): Promise<NewApiToken> {
    return this.accountsService.createToken(actor, body);
  }

  @Delete('tokens/:id')
  @ApiOperation({ summary: 'Revokes an API token' })
  @ApiResponse({ status: 200, type: ApiToken })
  revokeToken(@Caller() actor: Actor, @Param('id') id: string): Promise<ApiToken> {
    return this.accountsService.revoke(actor, id);
  }
}
