import { Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { RELEASE_STATES } from '@waferline/analysis';
import { VERIFICATION_STATES } from '@waferline/catalogue';
import { Connection } from '../http/paging';
import { enumType, Exposed, NULLABLE } from '../http/shapes';
import { VerificationFailure } from '../libraries/verifications.types';
import { CheckCounts, ReleaseEvidence } from './checks.types';
import { ReleaseApproval, ReleaseComment, ReleasePermissions, ReleaseWaiver } from './review.types';

export const ReleaseState = enumType(
  'ReleaseState',
  RELEASE_STATES,
  'From draft through checking and review to released, and later superseded. Rejected and withdrawn are final.',
);

const KINDS = 'library, measurements, devices, settings, results, rules, flags, previous or program';

@ObjectType({ isAbstract: true })
export class ReleaseJob {
  @Exposed(Int, { description: 'Within its release.' }) number!: number;
  @Exposed(String) createdBy!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, NULLABLE) finishedAt!: Date | null;
  @Exposed(
    enumType(
      'ReleaseJobState',
      VERIFICATION_STATES,
      'Of the job: queued, then running, then done or failed.',
    ),
    {
      description: 'done has a result, whatever its verdict; failed has none.',
    },
  )
  state!: string;
  @Exposed(Float, { description: 'From 0 to 1.' }) progress!: number;
  @Exposed(String, { nullable: true, description: 'What it is doing.' }) step!: string | null;
  @Exposed(VerificationFailure, { nullable: true, description: 'Null unless its state is failed.' })
  failure!: VerificationFailure | null;
}

@ObjectType({ description: 'One run of the checks, on inputs that are frozen.' })
export class ReleaseRound extends ReleaseJob {
  @Exposed(String, { description: 'Of its inputs.' }) fingerprint!: string;
  @Exposed(String) library!: string;
  @Exposed(Int, { description: "The number of the library's version." }) version!: number;
  @Exposed(String, { description: 'The name of its rule set.' }) rules!: string;
  @Exposed(Int, { description: 'The version of its rule set.' }) rulesVersion!: number;
  @Exposed(Int) recipeVersion!: number;
  @Exposed(String, { nullable: true, description: 'The release that it is compared with.' })
  previous!: string | null;
  @Exposed([String], { description: `How its inputs differ from those of the round before: ${KINDS}.` })
  changed!: string[];
  @Exposed(CheckCounts, { nullable: true, description: 'Null unless it is done.' })
  counts!: CheckCounts | null;
  @Exposed(ReleaseEvidence, { nullable: true, description: 'Null unless it is done.' })
  evidence!: ReleaseEvidence | null;
}

@ObjectType({ description: 'Something that came out otherwise than it was recorded.' })
class ReproductionDifference {
  @Exposed(String, { description: "A file, a result's place or a check." }) subject!: string;
  @Exposed(String, { description: 'As the round has it.' }) recorded!: string;
  @Exposed(String, { description: 'As it came out now.' }) recomputed!: string;
}

@ObjectType({ description: 'How much a reproduction compared.' })
class ReproductionCounts {
  @Exposed(Int, { description: 'The number of raw files.' }) files!: number;
  @Exposed(Int, { description: 'The number of extracted values.' }) results!: number;
  @Exposed(Int, { description: 'The number of checks.' }) checks!: number;
}

@ObjectType({ description: 'How a recomputed round differs from its record.' })
class ReproductionResult {
  @Exposed(ReproductionCounts, { description: 'How much was compared.' }) compared!: ReproductionCounts;
  @Exposed([ReproductionDifference], { description: 'The first few hundred.' })
  differences!: ReproductionDifference[];
  @Exposed(Int, { description: 'Of differences. 0 means that the release was reproduced.' }) total!: number;
}

@ObjectType({ description: 'A round recomputed from its raw bytes.' })
export class ReleaseReproduction extends ReleaseJob {
  @Exposed(Int, { description: 'The number of the round that it recomputes.' }) round!: number;
  @Exposed(ReproductionResult, { nullable: true, description: 'Null unless its state is done.' })
  result!: ReproductionResult | null;
}

@ObjectType({ description: 'URLs. Each is null while there is no such file.' })
export class ReleaseDownloads {
  @Exposed(String, { nullable: true, description: 'The signed zip, once it has been released.' }) bundle!:
    string | null;
  @Exposed(String, { nullable: true, description: 'With the raw measurement files.' })
  rawBundle!: string | null;
  @Exposed(String, { nullable: true, description: 'The printable sign-off report, in HTML.' }) report!:
    string | null;
  @Exposed(String, { nullable: true, description: 'Every comparison with silicon, in HTML.' }) verification!:
    string | null;
  @Exposed(String, { nullable: true, description: 'The checks as JUnit XML.' }) junit!: string | null;
  @Exposed(String, { nullable: true, description: 'The checks as JSON.' }) checks!: string | null;
}

@ObjectType({ description: 'A rejection or a withdrawal.' })
class ReleaseEnding {
  @Exposed(String, { description: 'An e-mail address.' }) by!: string;
  @Exposed(Date, { description: 'When it was decided.' }) at!: Date;
  @Exposed(String, { description: 'As its author gave it.' }) reason!: string;
}

@ObjectType({
  description: 'A library version on its way to sign-off, with the evidence that it is judged on.',
})
export class Release {
  @Exposed(String, { description: 'The slug.' }) project!: string;
  @Exposed(String, { description: 'Unique in its project.' }) name!: string;
  @Exposed(String, { nullable: true, description: 'What its authors said of it, if anything.' }) note!:
    string | null;
  @Exposed(ReleaseState, { description: 'It stays checking if its round has failed to run.' }) state!: string;
  @Exposed(String) createdBy!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed([String], { description: 'All who created or revised it. None of them can approve or waive.' })
  authors!: string[];
  @Exposed(String) library!: string;
  @Exposed(Int, { description: "The number of the library's version." }) version!: number;
  @Exposed(String, {
    nullable: true,
    description: 'The `.lib` section that is judged. Null if none was named.',
  })
  section!: string | null;
  @Exposed([String], { nullable: true, description: "Null for all of the project's." })
  lots!: string[] | null;
  @Exposed(String, { description: 'The name of its rule set.' }) rules!: string;
  @Exposed(String, { nullable: true, description: 'The previous release, if its author named one.' })
  namedPrevious!: string | null;
  @Exposed([String], { description: 'The releases that it superseded or, in review, that it would.' })
  supersedes!: string[];
  @Exposed(String, {
    nullable: true,
    description: 'The name of the release that took its place. Null if none has.',
  })
  supersededBy!: string | null;
  @Exposed(Date, { nullable: true, description: 'When its last approval came. Null until then.' })
  releasedAt!: Date | null;
  @Exposed(ReleaseEnding, { nullable: true, description: 'Null unless it was rejected or withdrawn.' })
  ending!: ReleaseEnding | null;
  @Exposed(ReleaseRound, { nullable: true, description: 'The current one. A draft has none.' })
  round!: ReleaseRound | null;
  @Exposed([ReleaseRound], { description: 'Newest first.' }) earlierRounds!: ReleaseRound[];
  @Exposed(Boolean, { description: 'It is in review, and an input has changed since its round.' })
  outdated!: boolean;
  @Exposed([String], { description: `What makes it outdated: ${KINDS}.` }) changed!: string[];
  @Exposed(Int, { nullable: true, description: "By its round's rule set." }) approversNeeded!: number | null;
  @Exposed([ReleaseApproval], { description: 'Of all rounds, oldest first.' }) approvals!: ReleaseApproval[];
  @Exposed([ReleaseWaiver], { description: 'Of all rounds, oldest first.' }) waivers!: ReleaseWaiver[];
  @Exposed([ReleaseComment], { description: 'On it and on its checks, oldest first.' })
  comments!: ReleaseComment[];
  @Exposed([ReleaseReproduction], { description: 'Newest first.' }) reproductions!: ReleaseReproduction[];
  @Exposed(ReleaseDownloads, { description: 'Its reports and bundle.' }) downloads!: ReleaseDownloads;
  @Exposed(ReleasePermissions, { description: 'What the caller may do with it now.' })
  can!: ReleasePermissions;
}

@ObjectType({ description: 'A page of releases.' })
export class ReleaseConnection extends Connection(Release) {}

@ObjectType({ description: "The Ed25519 key that signs the tenant's bundles." })
export class ReleaseKey {
  @Exposed(String, { description: 'PEM.' }) publicKey!: string;
  @Exposed(String, { description: 'The SHA-256 of the key in DER, for `release check --key`.' })
  fingerprint!: string;
  @Exposed(Date) createdAt!: Date;
}

@InputType({ description: 'What is left out takes its default, also in a revision. Only the note is kept.' })
export class ReleaseInput {
  @Field(() => String, { description: 'The name of an open release revises it.' }) name!: string;
  @Field(() => String) library!: string;
  @Field(() => Int, { nullable: true, description: 'The latest by default.' }) version?: number;
  @Field(() => String, {
    nullable: true,
    description: 'The `.lib` section. By default what lies outside the sections, or else the only one.',
  })
  section?: string;
  @Field(() => [String], { nullable: true, description: 'All by default.' }) lots?: string[];
  @Field(() => String, { nullable: true, description: 'The name of a rule set.' }) rules?: string;
  @Field(() => String, {
    nullable: true,
    description: "By default the library's latest release, or else the project's.",
  })
  previous?: string;
  @Field(() => String, { nullable: true, description: 'For its reviewers.' }) note?: string;
  @Field(() => Boolean, { nullable: true, description: 'Do not run the checks yet.' }) draft?: boolean;
}
