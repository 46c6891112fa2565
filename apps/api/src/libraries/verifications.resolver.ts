import { Args, ArgsType, Field, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { verificationSettings, type SettingsDocument } from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { PageArgs } from '../http/paging';
import { NULLABLE } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { Project } from '../projects/projects.types';
import { FindingsService } from './findings.service';
import {
  DetailArgs,
  LibraryChanges,
  VerificationDetail,
  VerificationResult,
  VerificationWindow,
  VerifiedQuantity,
} from './findings.types';
import { presentResult, presentWindow, QUANTITIES } from './present';
import { VerificationsService } from './verifications.service';
import { Verification, VerificationConnection, VerificationInput } from './verifications.types';

const NUMBER = { type: () => Int };

@ArgsType()
class VerificationArgs extends PageArgs {
  @Field(() => String, NULLABLE) library?: string;
  @Field(() => Int, { nullable: true, description: 'Only those of this version of the library.' })
  version?: number;
}

@Resolver(() => Project)
@Requires('viewer')
export class ProjectVerificationsResolver {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly verificationsService: VerificationsService,
  ) {}

  @Query(() => [VerifiedQuantity], {
    description: 'All that a verification compares, and that can have a limit.',
  })
  verifiedQuantities(): VerifiedQuantity[] {
    return QUANTITIES;
  }

  @ResolveField(() => VerificationWindow, { description: 'That of the next verification.' })
  verificationWindow(@Parent() { settings }: Project): VerificationWindow {
    return presentWindow(verificationSettings({ ...(settings as SettingsDocument), limits: {} }));
  }

  @ResolveField(() => VerificationConnection, { description: 'Newest first.' })
  verifications(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: VerificationArgs,
  ): Promise<VerificationConnection> {
    return this.verificationsService.list(actor, project, args);
  }

  @ResolveField(() => Verification, { description: 'One verification.' })
  verification(
    @Caller() actor: Actor,
    @Parent() { slug }: Project,
    @Args('number', NUMBER) number: number,
  ): Promise<Verification> {
    return this.verificationsService.get(actor, slug, number);
  }

  @Mutation(() => Verification, {
    description: 'Gives the one with the same fingerprint, if there is one that has not failed.',
  })
  @Requires('engineer')
  async verifyLibrary(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('verification', { description: 'What to verify.' }) input: VerificationInput,
  ): Promise<Verification> {
    return this.verificationsService.start(actor, await this.projectsService.get(actor, slug), input);
  }
}

@Resolver(() => Verification)
@Requires('viewer')
export class VerificationResolver {
  constructor(private readonly findingsService: FindingsService) {}

  @ResolveField(() => VerificationResult, { nullable: true, description: 'Null unless it is done.' })
  async result(
    @Caller() actor: Actor,
    @Parent() verification: Verification,
  ): Promise<VerificationResult | null> {
    return verification.state === 'done'
      ? presentResult(await this.findingsService.document(actor, verification))
      : null;
  }

  @ResolveField(() => VerificationDetail, {
    description: "One quantity of one device by setup, with one die's curves.",
  })
  detail(
    @Caller() actor: Actor,
    @Parent() verification: Verification,
    @Args() args: DetailArgs,
  ): Promise<VerificationDetail> {
    return this.findingsService.detail(actor, verification, args);
  }

  @ResolveField(() => LibraryChanges, { description: 'From another verification to this one.' })
  changes(
    @Caller() actor: Actor,
    @Parent() verification: Verification,
    @Args('baseline', { ...NUMBER, description: 'The number of the verification to compare with.' })
    baseline: number,
  ): Promise<LibraryChanges> {
    return this.findingsService.changes(actor, verification, baseline);
  }
}
