import { ArgsType, Field, Int, ObjectType } from '@nestjs/graphql';
import { Exposed, Json, NULLABLE } from '../http/shapes';

@ObjectType({ description: 'One version of a rule set.' })
export class RuleSet {
  @Exposed(String, { description: 'Unique in its project.' }) name!: string;
  @Exposed(Int, { description: '0 is the built-in default.' }) version!: number;
  @Exposed(String, { description: 'YAML, which changes and extends the default rules.' }) text!: string;
  @Exposed(String, { nullable: true, description: 'Null for the built-in one.' }) createdBy!: string | null;
  @Exposed(Date, { nullable: true, description: 'When it was saved. Null for the built-in one.' })
  createdAt!: Date | null;
}

@ObjectType({ description: 'A rule with its defaults filled in.' })
class ResolvedRule {
  @Exposed(String, { description: 'Its name in the rule set.' }) id!: string;
  @Exposed(String, { description: 'One of `checkKinds`.' }) kind!: string;
  @Exposed(String) title!: string;
  @Exposed(String, { description: 'block, warn or off.' }) severity!: string;
}

@ObjectType({ description: 'Why a rule set cannot be used.' })
class RuleSetProblem {
  @Exposed(Int, NULLABLE) line?: number;
  @Exposed(String) message!: string;
}

@ObjectType({ description: "What a rule set's text comes to, with the default rules." })
export class RuleSetReading {
  @Exposed(RuleSetProblem, { nullable: true, description: 'If it cannot be used. It then has no rules.' })
  problem!: RuleSetProblem | null;
  @Exposed(Int, { nullable: true, description: 'How many people must approve. Null if it cannot be used.' })
  approvers!: number | null;
  @Exposed([ResolvedRule], { description: 'All that it comes to.' }) rules!: ResolvedRule[];
}

@ObjectType({ description: 'A kind of check that a rule can ask for.' })
export class CheckKind {
  @Exposed(String, { description: "As a rule's `check` names it." }) kind!: string;
  @Exposed(String, { description: 'silicon, statistics, sanity, evidence, change or own.' }) group!: string;
  @Exposed(String, { description: "The group's heading." }) groupTitle!: string;
  @Exposed(String) title!: string;
  @Exposed(String) description!: string;
  @Exposed(String, { description: 'Unless a rule says otherwise.' }) severity!: string;
  @Exposed(Boolean, { description: 'The default rule set has it.' }) isDefault!: boolean;
  @Exposed(Json, { description: 'A JSON schema.' }) options!: object;
}

@ArgsType()
export class RuleSetArgs {
  @Field(() => String, { description: 'The slug.' }) project!: string;
  @Field(() => String, { description: "The rule set's." }) name!: string;
  @Field(() => String, { description: 'YAML, which changes and extends the default rules.' }) text!: string;
  @Field(() => Int, {
    nullable: true,
    description:
      'The version that was edited, or 0 for a new name. It is a conflict if there is a later one.',
  })
  basedOn?: number;
}
