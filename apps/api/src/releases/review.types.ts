import { ArgsType, Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';

@ObjectType({ isAbstract: true })
class Act {
  @Exposed(String, { description: 'An e-mail address.' }) by!: string;
  @Exposed(Date, { description: 'When it was done.' }) at!: Date;
}

@ObjectType({ isAbstract: true })
class Consent extends Act {
  @Exposed(Int, { description: 'The number of the round that it was given for.' }) round!: number;
  @Exposed(Boolean, { description: 'It no longer counts.' }) isVoid!: boolean;
  @Exposed(String, { nullable: true, description: 'Why it no longer counts. Null while it does.' })
  voidReason!: string | null;
}

@ObjectType({ description: "An approver's consent to one round." })
export class ReleaseApproval extends Consent {
  @Exposed(String, { nullable: true, description: 'What the approver said, if anything.' }) note!:
    string | null;
}

@ObjectType({ description: "An approver's acceptance of a failed check." })
export class ReleaseWaiver extends Consent {
  @Exposed(String, { description: "The check's id." }) check!: string;
  @Exposed(String, { description: 'Why the failure is acceptable.' }) reason!: string;
}

@ObjectType({ description: 'A remark on a release or one of its checks.' })
export class ReleaseComment extends Act {
  @Exposed(String, { nullable: true, description: "The check's id; null on the release as a whole." })
  check!: string | null;
  @Exposed(Int, { description: 'The number of the round at the time.' }) round!: number;
  @Exposed(String, { description: 'As it was written, in plain text.' }) text!: string;
}

@ObjectType({ description: "An entry of the tenant's audit log." })
export class ReleaseEvent extends Act {
  @Exposed(String, { description: 'Such as `release.approve`.' }) action!: string;
  @Exposed(String, { description: 'The change, as a sentence.' }) text!: string;
  @Exposed(Int, { description: 'Its number in the log.' }) entry!: number;
  @Exposed(String, { description: "The entry's hash. With its number it is an anchor of the log." })
  hash!: string;
}

@ObjectType({ description: 'Whether the caller may do something now.' })
export class Permission {
  @Exposed(Boolean, { description: 'It would be accepted.' }) allowed!: boolean;
  @Exposed(String, { nullable: true, description: 'Why not, as a sentence.' }) reason!: string | null;
}

@ObjectType({ description: 'What the caller may do with a release now.' })
export class ReleasePermissions {
  @Exposed(Permission, { description: 'For `approveRelease`.' }) approve!: Permission;
  @Exposed(Permission, { description: 'For `waiveCheck`.' }) waive!: Permission;
  @Exposed(Permission, { description: 'For `revokeWaiver`.' }) revokeWaiver!: Permission;
  @Exposed(Permission, { description: 'For `rejectRelease`.' }) reject!: Permission;
  @Exposed(Permission, { description: 'For `withdrawRelease`.' }) withdraw!: Permission;
  @Exposed(Permission, { description: 'Also to revise it, and to review flags.' }) recheck!: Permission;
  @Exposed(Permission, { description: 'For `commentOnRelease`.' }) comment!: Permission;
  @Exposed(Permission, { description: 'For `reproduceRelease`.' }) reproduce!: Permission;
}

@ArgsType()
export class ReleaseArgs {
  @Field(() => String, { description: 'The slug.' }) project!: string;
  @Field(() => String, { description: "The release's." }) name!: string;
}

@ArgsType()
class SeenArgs extends ReleaseArgs {
  @Field(() => Int, { nullable: true, description: 'The round that the user saw; any other is a conflict.' })
  round?: number;
  @Field(() => String, {
    nullable: true,
    description: 'That of the round that the user saw; any other is a conflict.',
  })
  fingerprint?: string;
}

@ArgsType()
export class ApprovalArgs extends SeenArgs {
  @Field(() => String, { nullable: true, description: 'Kept with the approval.' }) note?: string;
}

@ArgsType()
export class RejectionArgs extends SeenArgs {
  @Field(() => String, { description: 'Why. It must not be empty.' }) reason!: string;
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
  @Field(() => String, { description: 'Why. It must not be empty.' }) reason!: string;
}

@ArgsType()
export class CommentArgs extends ReleaseArgs {
  @Field(() => String, { description: 'Plain text.' }) text!: string;
  @Field(() => String, { nullable: true, description: "A check's id." }) check?: string;
}

@InputType({ description: 'A flag to accept, as a finding gives it.' })
class FlagInput {
  @Field(() => String, { description: 'Such as `poor-fit`.' }) code!: string;
  @Field(() => String, {
    description: "The finding's hash of the flagged results. It is refused if they have changed.",
  })
  digest!: string;
}

@ArgsType()
export class FlagReviewArgs extends ReleaseArgs {
  @Field(() => [FlagInput], { description: "As the release's findings give them." }) flags!: FlagInput[];
  @Field(() => String, { description: 'Why the flagged results are acceptable.' }) note!: string;
}
