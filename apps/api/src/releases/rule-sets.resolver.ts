import { Args, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import { RuleSetsService } from './rule-sets.service';
import { CheckKind, RuleSet, RuleSetArgs, RuleSetReading } from './rule-sets.types';

@Resolver(() => Project)
@Requires('viewer')
export class RuleSetsResolver {
  constructor(private readonly ruleSetsService: RuleSetsService) {}

  @Query(() => [CheckKind], { description: "All that a release's rules can ask for." })
  checkKinds(): CheckKind[] {
    return this.ruleSetsService.kinds();
  }

  @Query(() => RuleSetReading, { description: 'Saves nothing.' })
  validateRuleSet(@Args('text', { description: 'The rule set, as YAML.' }) text: string): RuleSetReading {
    return this.ruleSetsService.validate({ text });
  }

  @ResolveField(() => [RuleSet], { description: 'The latest version of each, with default first.' })
  ruleSets(@Caller() actor: Actor, @Parent() { slug }: Project): Promise<RuleSet[]> {
    return this.ruleSetsService.list(actor, slug);
  }

  @ResolveField(() => RuleSet, { description: 'The latest version by default.' })
  ruleSet(
    @Caller() actor: Actor,
    @Parent() { slug }: Project,
    @Args('name', { description: "The rule set's." }) name: string,
    @Args('version', { type: () => Int, nullable: true, description: 'The latest by default.' })
    version?: number,
  ): Promise<RuleSet> {
    return this.ruleSetsService.get(actor, slug, name, { version });
  }

  @ResolveField(() => [RuleSet], { description: 'Newest first.' })
  ruleSetVersions(
    @Caller() actor: Actor,
    @Parent() { slug }: Project,
    @Args('name', { description: "The rule set's." }) name: string,
  ): Promise<RuleSet[]> {
    return this.ruleSetsService.versions(actor, slug, name);
  }

  @Mutation(() => RuleSet, {
    description: 'Makes its next version, unless the latest has this text. An error gives the line.',
  })
  @Requires('engineer')
  saveRuleSet(@Caller() actor: Actor, @Args() { project, name, ...edit }: RuleSetArgs): Promise<RuleSet> {
    return this.ruleSetsService.save(actor, project, name, edit);
  }
}
