import { ID, ObjectType } from '@nestjs/graphql';
import { ApiProperty } from '@nestjs/swagger';
import { RoleEnum } from '../accounts/accounts.types';
import { Exposed } from '../http/shapes';

@ObjectType({ description: 'An offer of an account, which its link takes up once.' })
export class Invitation {
  @Exposed(ID, { description: 'Names it for revoking.' }) id!: string;
  @Exposed(String, { description: 'The address of the account to be.' }) email!: string;
  @Exposed(RoleEnum, { description: 'The role of the account to be.' }) role!: string;
  @Exposed(String, { description: 'pending, accepted, revoked or expired.' }) state!: string;
  @Exposed(String, { description: 'The administrator who made it.' }) createdBy!: string;
  @Exposed(Date, { description: 'When it was made.' }) createdAt!: Date;
  @Exposed(Date, { description: 'When its link stops working.' }) expiresAt!: Date;
}

@ObjectType({ description: 'An invitation with its link. No mail is sent.' })
export class NewInvitation {
  @Exposed(Invitation, { description: 'What was made.' }) invitation!: Invitation;
  @Exposed(String, {
    description: "The link, after the server's address. It holds a secret, shown this once.",
  })
  path!: string;
}

/** What the holder of a link may know, before there is an account. */
export class InvitationOffer {
  @ApiProperty({ type: String, description: 'The name of the tenant that invites.' }) tenant!: string;
  @ApiProperty({ type: String, description: 'The address of the account to be.' }) email!: string;
  @ApiProperty({ type: String, description: 'The role of the account to be.' }) role!: string;
  @ApiProperty({ type: String, description: 'The administrator who invites.' }) createdBy!: string;
}
