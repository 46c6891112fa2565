import { Args, ArgsType, Field, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { PageArgs } from '../http/paging';
import { NULLABLE } from '../http/shapes';
import { Project } from '../projects/projects.types';
import { ReleaseCheck } from './checks.types';
import { EvidenceService } from './evidence.service';
import { ReleasesService } from './releases.service';
import { Release, ReleaseConnection, ReleaseInput, ReleaseKey, ReleaseState } from './releases.types';
import {
  ApprovalArgs,
  CommentArgs,
  FlagReviewArgs,
  RejectionArgs,
  ReleaseArgs,
  ReleaseEvent,
  RevocationArgs,
  WaiverArgs,
  WithdrawalArgs,
} from './review.types';

@ArgsType()
class ReleasesArgs extends PageArgs {
  @Field(() => ReleaseState, { nullable: true, description: 'Only those in this state.' }) state?: string;
  @Field(() => String, NULLABLE) library?: string;
}

const apart = ({ project, name, ...body }: ReleaseArgs): [ReleaseArgs, object] => [{ project, name }, body];

@Resolver(() => Project)
@Requires('viewer')
export class ProjectReleasesResolver {
  constructor(private readonly releasesService: ReleasesService) {}

  @ResolveField(() => ReleaseConnection, { description: 'Newest first.' })
  releases(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: ReleasesArgs,
  ): Promise<ReleaseConnection> {
    return this.releasesService.list(actor, project.slug, args);
  }

  @ResolveField(() => Release, { description: 'One release.' })
  release(
    @Caller() actor: Actor,
    @Parent() { slug }: Project,
    @Args('name', { description: "The release's." }) name: string,
  ): Promise<Release> {
    return this.releasesService.get(actor, { project: slug, name });
  }
}

@Resolver(() => Release)
@Requires('viewer')
export class ReleaseResolver {
  constructor(
    private readonly releasesService: ReleasesService,
    private readonly evidenceService: EvidenceService,
  ) {}

  @Query(() => [Release], {
    description:
      'Those in review, in any project, that the caller could approve once any failed check is waived. Oldest first.',
  })
  releasesAwaitingMe(@Caller() actor: Actor): Promise<Release[]> {
    return this.releasesService.awaiting(actor);
  }

  @Query(() => ReleaseKey, { description: "The public key that the tenant's bundles are checked with." })
  releaseKey(@Caller() actor: Actor): Promise<ReleaseKey> {
    return this.evidenceService.key(actor);
  }

  @ResolveField(() => [ReleaseCheck], {
    description: "In the rule set's order. None until its round is done.",
  })
  checks(@Caller() actor: Actor, @Parent() release: Release): Promise<ReleaseCheck[]> {
    return this.evidenceService.checks(actor, release);
  }

  @ResolveField(() => [ReleaseEvent], { description: 'Oldest first.' })
  history(@Caller() actor: Actor, @Parent() release: Release): Promise<ReleaseEvent[]> {
    return this.evidenceService.history(actor, release);
  }

  @Mutation(() => Release, {
    description:
      'Under the name of one that is still open it revises that. The same inputs give the same round.',
  })
  @Requires('engineer')
  createRelease(
    @Caller() actor: Actor,
    @Args('project') project: string,
    @Args('release', { description: 'What to release, and what to judge it by.' }) input: ReleaseInput,
  ): Promise<Release> {
    return this.releasesService.create(actor, project, input);
  }

  @Mutation(() => Release, {
    description: 'Starts a round if it is a draft, is outdated, or its checks could not run.',
  })
  @Requires('engineer')
  recheckRelease(@Caller() actor: Actor, @Args() args: ReleaseArgs): Promise<Release> {
    return this.releasesService.recheck(actor, args);
  }

  @Mutation(() => Release, { description: 'Accepts flagged results for the project, and starts a round.' })
  @Requires('engineer')
  reviewFlags(@Caller() actor: Actor, @Args() args: FlagReviewArgs): Promise<Release> {
    return this.releasesService.reviewFlags(actor, ...apart(args));
  }

  @Mutation(() => Release, { description: 'The last approval that is needed releases it.' })
  @Requires('approver')
  approveRelease(@Caller() actor: Actor, @Args() args: ApprovalArgs): Promise<Release> {
    return this.releasesService.approve(actor, ...apart(args));
  }

  @Mutation(() => Release, {
    description: 'Accepts a failed check, with a reason. Needs an approver who is no author.',
  })
  @Requires('approver')
  waiveCheck(@Caller() actor: Actor, @Args() args: WaiverArgs): Promise<Release> {
    return this.releasesService.waive(actor, ...apart(args));
  }

  @Mutation(() => Release, { description: 'This voids the approvals given so far.' })
  @Requires('approver')
  revokeWaiver(@Caller() actor: Actor, @Args() args: RevocationArgs): Promise<Release> {
    return this.releasesService.revokeWaiver(actor, ...apart(args));
  }

  @Mutation(() => Release, {
    description: 'For approvers, and for authors who abandon their own. It is final.',
  })
  @Requires('engineer')
  rejectRelease(@Caller() actor: Actor, @Args() args: RejectionArgs): Promise<Release> {
    return this.releasesService.reject(actor, ...apart(args));
  }

  @Mutation(() => Release, { description: 'Of one that is released or superseded. It is final.' })
  @Requires('approver')
  withdrawRelease(@Caller() actor: Actor, @Args() args: WithdrawalArgs): Promise<Release> {
    return this.releasesService.withdraw(actor, ...apart(args));
  }

  @Mutation(() => Release, { description: 'Adds a remark to a release or one of its checks.' })
  @Requires('engineer')
  commentOnRelease(@Caller() actor: Actor, @Args() args: CommentArgs): Promise<Release> {
    return this.releasesService.comment(actor, ...apart(args));
  }

  @Mutation(() => Release, { description: 'Starts a reproduction, unless one is under way.' })
  @Requires('engineer')
  reproduceRelease(@Caller() actor: Actor, @Args() args: ReleaseArgs): Promise<Release> {
    return this.releasesService.reproduce(actor, args);
  }
}
