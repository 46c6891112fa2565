import { ID, ObjectType } from '@nestjs/graphql';
import { enumType, Exposed } from '../http/shapes';
import { ROLES } from '@waferline/platform';

export const RoleEnum = enumType(
  'Role',
  ROLES,
  'Each may do all that those before it may: viewer, engineer, approver, admin.',
);

@ObjectType({ description: 'The caller.' })
export class Viewer {
  @Exposed(ID, { description: "The account's id, which differs from tenant to tenant." }) id!: string;
  @Exposed(String) email!: string;
  @Exposed(RoleEnum) role!: string;
  @Exposed(String, { description: 'The name of the tenant that the credential belongs to.' }) tenant!: string;
}

@ObjectType({ description: 'An account in the tenant.' })
export class User {
  @Exposed(ID) id!: string;
  @Exposed(String) email!: string;
  @Exposed(RoleEnum) role!: string;
  @Exposed(Date) createdAt!: Date;
}

@ObjectType({ description: 'An account that has just been made.' })
export class NewUser {
  @Exposed(User, { description: 'The account.' }) user!: User;
  @Exposed(String, { description: 'Shown this once.' }) password!: string;
}

@ObjectType({ description: 'A secret with which a program acts as a user, until it is revoked.' })
export class ApiToken {
  @Exposed(ID) id!: string;
  @Exposed(String, { description: 'What its owner called it.' }) name!: string;
  @Exposed(String, { description: 'The e-mail address of the user that it acts as.' }) email!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, { nullable: true, description: 'Null while it works.' }) revokedAt?: Date | null;
}

@ObjectType({ description: 'A token that has just been made.' })
export class NewApiToken {
  @Exposed(ApiToken, { description: 'Its record, without the secret.' }) token!: ApiToken;
  @Exposed(String, { description: 'Shown this once.' }) secret!: string;
}
