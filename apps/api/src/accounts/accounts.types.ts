import { ArgsType, Field, ID, ObjectType } from '@nestjs/graphql';
import { enumType, Exposed } from '../http/shapes';
import { ROLES, SCOPES, tokenRequest } from '@waferline/platform';

export const RoleEnum = enumType(
  'Role',
  ROLES,
  'Each may do all that those before it may: viewer, engineer, approver, admin.',
);

const ScopeEnum = enumType(
  'TokenScope',
  SCOPES,
  'What a token may do within its role: everything, only read, or only upload measurements and follow those uploads.',
);

@ObjectType({ description: 'The caller.' })
export class Viewer {
  @Exposed(ID, { description: "The account's id, which differs from tenant to tenant." }) id!: string;
  @Exposed(String) email!: string;
  @Exposed(RoleEnum) role!: string;
  @Exposed(String, { description: 'The name of the tenant that the credential belongs to.' }) tenant!: string;
  @Exposed(Boolean, {
    description:
      'Whether the caller has this role in every project. If not, entries of the audit log may be hidden.',
  })
  inAllProjects!: boolean;
}

@ObjectType({ description: 'An account in the tenant.' })
export class User {
  @Exposed(ID) id!: string;
  @Exposed(String) email!: string;
  @Exposed(RoleEnum) role!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, { nullable: true, description: 'Null while they may sign in.' }) deactivatedAt!: Date | null;
}

@ObjectType({ description: 'An account that has just been made.' })
export class NewUser {
  @Exposed(User, { description: 'The account.' }) user!: User;
  @Exposed(String, { description: 'Shown this once.' }) password!: string;
}

@ObjectType({ description: 'A secret with which a program acts as a user, until it expires or is revoked.' })
export class ApiToken {
  @Exposed(ID) id!: string;
  @Exposed(String, { description: 'What its owner called it.' }) name!: string;
  @Exposed(String, { description: 'The e-mail address of the user that it acts as.' }) email!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, { nullable: true, description: 'Null unless it was revoked.' }) revokedAt?: Date | null;
  @Exposed(Date, { nullable: true, description: 'Null if it never expires.' }) expiresAt!: Date | null;
  @Exposed(Date, { nullable: true, description: 'To within five minutes. Null if no use is on record.' })
  lastUsedAt!: Date | null;
  @Exposed(ScopeEnum, { description: 'The kind of request that it may make.' }) scope!: string;
  @Exposed(RoleEnum, {
    nullable: true,
    description: "It acts with this role at most. Null to follow its owner's.",
  })
  maxRole!: string | null;
  @Exposed([String], {
    nullable: true,
    description:
      "The only projects that it reaches, without those hidden from the caller. Null for all of its owner's.",
  })
  projects!: string[] | null;
}

const { shape } = tokenRequest;

@ArgsType()
export class NewTokenArgs {
  @Field(() => String, { description: shape.name.description }) name!: string;
  @Field(() => String, { nullable: true, description: shape.expires.description }) expires?: string;
  @Field(() => ScopeEnum, { nullable: true, description: shape.scope.description }) scope?: string;
  @Field(() => RoleEnum, { nullable: true, description: shape.maxRole.description }) maxRole?: string;
  @Field(() => [String], { nullable: true, description: shape.projects.description }) projects?: string[];
}

@ObjectType({ description: 'A token that has just been made.' })
export class NewApiToken {
  @Exposed(ApiToken, { description: 'Its record, without the secret.' }) token!: ApiToken;
  @Exposed(String, { description: 'Shown this once.' }) secret!: string;
}
