import { ArgsType, Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { VERIFICATION_STATES } from '@waferline/catalogue';
import { Connection } from '../http/paging';
import { enumType, Exposed, Json, NULLABLE } from '../http/shapes';
import { VerifiedDie } from '../libraries/findings.types';

@ObjectType()
export class ExtractionRecipe {
  @Exposed(String) model!: string;
  @Exposed(String, { description: 'Of the subcircuit and the library.' }) name!: string;
  @Exposed([String], { nullable: true, description: 'Null where they are chosen for it.' }) devices!:
    string[] | null;
  @Exposed(VerifiedDie, { nullable: true, description: 'Null for the most typical.' })
  die!: VerifiedDie | null;
  @Exposed(Json, { description: 'Values by parameter.' }) fixed!: object;
  @Exposed(Json, { description: '[low, high] in volts, by step.' }) ranges!: object;
}

@ObjectType()
export class ExtractionStep {
  @Exposed(String) id!: string;
  @Exposed(String) title!: string;
  @Exposed(String, {
    description:
      'done, skipped or not-converged once there is a result; until then waiting, running, passed or failed.',
  })
  status!: string;
  @Exposed(Boolean, { description: 'It was taken from an earlier extraction, and not run again.' })
  kept!: boolean;
}

@ObjectType()
export class Extraction {
  projectId!: string;
  @Exposed(Int, { description: 'Within its project.' }) number!: number;
  @Exposed(Int, { nullable: true, description: 'The extraction that it was made from.' }) from!:
    number | null;
  @Exposed(ExtractionRecipe) recipe!: ExtractionRecipe;
  @Exposed(String) createdBy!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, NULLABLE) finishedAt!: Date | null;
  @Exposed(String) fingerprint!: string;
  @Exposed(Boolean, { description: 'What it read has changed since.' }) stale!: boolean;
  @Exposed([String], { description: 'What has: measurements, devices, settings, program or equations.' })
  changed!: string[];
  @Exposed(enumType('ExtractionState', VERIFICATION_STATES), {
    description: 'done has a result, even if a step did not converge; failed has none.',
  })
  state!: string;
  @Exposed(String, { nullable: true, description: 'The step that is running, or that failed.' }) step!:
    string | null;
  @Exposed(Float, { description: 'Of that step, from 0 to 1.' }) progress!: number;
  @Exposed([ExtractionStep]) steps!: ExtractionStep[];
  @Exposed(String, { nullable: true, description: 'Why it failed.' }) failure!: string | null;
  @Exposed(Int, {
    nullable: true,
    description: "The version that was made of it, in the library of the recipe's name.",
  })
  version!: number | null;
}

@ObjectType()
export class ExtractionConnection extends Connection(Extraction) {}

@InputType()
export class ExtractionDieInput {
  @Field(() => String) lot!: string;
  @Field(() => String) wafer!: string;
  @Field(() => Int) x!: number;
  @Field(() => Int) y!: number;
}

@InputType({ description: "Changes to the recipe of the extraction `from`, or else to campaign.yaml's." })
export class ExtractionInput {
  @Field(() => Int, NULLABLE) from?: number;
  @Field(() => String, NULLABLE) model?: string;
  @Field(() => String, NULLABLE) name?: string;
  @Field(() => [String], NULLABLE) devices?: string[];
  @Field(() => ExtractionDieInput, NULLABLE) die?: ExtractionDieInput;
  @Field(() => Json, { nullable: true, description: 'Values by parameter. Null releases one.' })
  fixed?: object;
  @Field(() => Json, { nullable: true, description: '[low, high] by step. Null resets one.' })
  ranges?: object;
  @Field(() => Boolean, { nullable: true, description: 'Make a library version of the outcome.' })
  save?: boolean;
}

@ArgsType()
export class CurveArgs {
  @Field(() => Int) number!: number;
  @Field(() => String) step!: string;
  @Field(() => String, NULLABLE) device?: string;
  @Field(() => Json, { nullable: true, description: "By parameter, in place of the extraction's." })
  values?: object;
}

@ArgsType()
export class CardArgs {
  @Field(() => Int) number!: number;
  @Field(() => Float, { description: 'In µm, as is l.' }) w!: number;
  @Field(() => Float) l!: number;
  @Field(() => Int, NULLABLE) nf?: number;
  @Field(() => Int, NULLABLE) nb?: number;
  @Field(() => Int, NULLABLE) nc?: number;
  @Field(() => Json, { nullable: true, description: 'By process monitor.' }) shifts?: object;
}
