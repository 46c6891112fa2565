import { ArgsType, Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Exposed, NULLABLE } from '../http/shapes';

@ObjectType({ isAbstract: true })
class Act {
  @Exposed(String, { description: 'An e-mail address.' }) by!: string;
  @Exposed(Date) at!: Date;
}

@ObjectType({ isAbstract: true })
class Consent extends Act {
  @Exposed(Int) round!: number;
  @Exposed(Boolean, { description: 'It no longer counts.' }) isVoid!: boolean;
  @Exposed(String, NULLABLE) voidReason!: string | null;
}

@ObjectType()
export class ReleaseApproval extends Consent {
  @Exposed(String, NULLABLE) note!: string | null;
}

@ObjectType()
export class ReleaseWaiver extends Consent {
  @Exposed(String, { description: "The check's id." }) check!: string;
  @Exposed(String) reason!: string;
}

@ObjectType()
export class ReleaseComment extends Act {
  @Exposed(String, { nullable: true, description: "The check's id; null on the release as a whole." })
  check!: string | null;
  @Exposed(Int) round!: number;
  @Exposed(String) text!: string;
}

@ObjectType({ description: "An entry of the tenant's audit log." })
export class ReleaseEvent extends Act {
  @Exposed(String) action!: string;
  @Exposed(String) text!: string;
  @Exposed(Int, { description: 'Its number in the log.' }) entry!: number;
  @Exposed(String) hash!: string;
}

@ObjectType()
export class Permission {
  @Exposed(Boolean) allowed!: boolean;
  @Exposed(String, { nullable: true, description: 'Why not, as a sentence.' }) reason!: string | null;
}

@ObjectType({ description: 'What the caller may do with a release now.' })
export class ReleasePermissions {
  @Exposed(Permission) approve!: Permission;
  @Exposed(Permission) waive!: Permission;
  @Exposed(Permission) revokeWaiver!: Permission;
  @Exposed(Permission) reject!: Permission;
  @Exposed(Permission) withdraw!: Permission;
  @Exposed(Permission, { description: 'Also to revise it, and to review flags.' }) recheck!: Permission;
  @Exposed(Permission) comment!: Permission;
  @Exposed(Permission) reproduce!: Permission;
}

@ArgsType()
export class ReleaseArgs {
  @Field(() => String, { description: 'The slug.' }) project!: string;
  @Field(() => String, { description: "The release's." }) name!: string;
}

@ArgsType()
class SeenArgs extends ReleaseArgs {
  @Field(() => Int, { nullable: true, description: 'The one that the user saw; any other is a conflict.' })
  round?: number;
  @Field(() => String, { nullable: true, description: 'Likewise.' }) fingerprint?: string;
}

@ArgsType()
export class ApprovalArgs extends SeenArgs {
  @Field(() => String, NULLABLE) note?: string;
}

@ArgsType()
export class RejectionArgs extends SeenArgs {
  @Field(() => String) reason!: string;
}

@ArgsType()
export class WaiverArgs extends RejectionArgs {
  @Field(() => String, { description: "The check's id." }) check!: string;
}

@ArgsType()
export class RevocationArgs extends SeenArgs {
  @Field(() => String, { description: "The check's id." }) check!: string;
}

@ArgsType()
export class WithdrawalArgs extends ReleaseArgs {
  @Field(() => String) reason!: string;
}

@ArgsType()
export class CommentArgs extends ReleaseArgs {
  @Field(() => String) text!: string;
  @Field(() => String, { nullable: true, description: "A check's id." }) check?: string;
}

@InputType()
class FlagInput {
  @Field(() => String) code!: string;
  @Field(() => String) digest!: string;
}

@ArgsType()
export class FlagReviewArgs extends ReleaseArgs {
  @Field(() => [FlagInput], { description: "As the release's findings give them." }) flags!: FlagInput[];
  @Field(() => String) note!: string;
}
