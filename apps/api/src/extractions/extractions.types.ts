import { ArgsType, Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { VERIFICATION_STATES } from '@waferline/catalogue';
import { Connection } from '../http/paging';
import { enumType, Exposed, Json, NULLABLE } from '../http/shapes';
import { VerifiedDie } from '../libraries/findings.types';

@ObjectType({ description: 'The choices that an extraction runs on.' })
export class ExtractionRecipe {
  @Exposed(String, { description: 'sgp, hicum or mextram.' }) model!: string;
  @Exposed(String, { description: 'Of the subcircuit and the library.' }) name!: string;
  @Exposed([String], { nullable: true, description: 'Null where they are chosen for it.' }) devices!:
    string[] | null;
  @Exposed(VerifiedDie, { nullable: true, description: 'Null for the most typical.' })
  die!: VerifiedDie | null;
  @Exposed(Json, { description: 'Values by parameter.' }) fixed!: object;
  @Exposed(Json, { description: '[low, high] in volts, by step.' }) ranges!: object;
}

@ObjectType({ description: 'How far one step of an extraction is.' })
export class ExtractionStep {
  @Exposed(String, { description: 'Such as `currents`.' }) id!: string;
  @Exposed(String) title!: string;
  @Exposed(String, {
    description:
      'done, skipped or not-converged once there is a result; until then waiting, running, passed or failed.',
  })
  status!: string;
  @Exposed(Boolean, { description: 'It was taken from an earlier extraction, and not run again.' })
  kept!: boolean;
}

@ObjectType({ description: 'A job that fits a scalable bipolar model to all sizes on one die.' })
export class Extraction {
  projectId!: string;
  @Exposed(Int, { description: 'Within its project.' }) number!: number;
  @Exposed(Int, { nullable: true, description: 'The extraction that it was made from.' }) from!:
    number | null;
  @Exposed(ExtractionRecipe, { description: 'What it was asked to do.' }) recipe!: ExtractionRecipe;
  @Exposed(String) createdBy!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, NULLABLE) finishedAt!: Date | null;
  @Exposed(String, {
    description: 'A hash of its recipe and data. The same request gives this extraction again.',
  })
  fingerprint!: string;
  @Exposed(Boolean, { description: 'What it read has changed since.' }) stale!: boolean;
  @Exposed([String], {
    description: 'What makes it stale: measurements, devices, settings, program or equations.',
  })
  changed!: string[];
  @Exposed(
    enumType(
      'ExtractionState',
      VERIFICATION_STATES,
      'Of the job: queued, then running, then done or failed.',
    ),
    {
      description: 'done has a result, even if a step did not converge; failed has none.',
    },
  )
  state!: string;
  @Exposed(String, { nullable: true, description: 'The step that is running, or that failed.' }) step!:
    string | null;
  @Exposed(Float, { description: 'Of that step, from 0 to 1.' }) progress!: number;
  @Exposed([ExtractionStep], { description: 'In the order in which they run.' }) steps!: ExtractionStep[];
  @Exposed(String, { nullable: true, description: 'Why it failed.' }) failure!: string | null;
  @Exposed(Int, {
    nullable: true,
    description: "The version that was made of it, in the library of the recipe's name.",
  })
  version!: number | null;
}

@ObjectType({ description: 'A page of extractions.' })
export class ExtractionConnection extends Connection(Extraction) {}

@InputType({ description: 'The die to extract from.' })
export class ExtractionDieInput {
  @Field(() => String) lot!: string;
  @Field(() => String) wafer!: string;
  @Field(() => Int) x!: number;
  @Field(() => Int) y!: number;
}

@InputType({ description: "Changes to the recipe of the extraction `from`, or else to campaign.yaml's." })
export class ExtractionInput {
  @Field(() => Int, {
    nullable: true,
    description: 'The number of an earlier extraction, whose steps before the first change are kept.',
  })
  from?: number;
  @Field(() => String, { nullable: true, description: 'sgp, hicum or mextram.' }) model?: string;
  @Field(() => String, { nullable: true, description: 'Of the subcircuit and the library.' }) name?: string;
  @Field(() => [String], {
    nullable: true,
    description: 'The transistors of one family. By default up to 12, spread over the sizes.',
  })
  devices?: string[];
  @Field(() => ExtractionDieInput, {
    nullable: true,
    description: 'By default the most complete die that lies nearest the medians.',
  })
  die?: ExtractionDieInput;
  @Field(() => Json, { nullable: true, description: 'Values by parameter. Null releases one.' })
  fixed?: object;
  @Field(() => Json, { nullable: true, description: '[low, high] by step. Null resets one.' })
  ranges?: object;
  @Field(() => Boolean, { nullable: true, description: 'Make a library version of the outcome.' })
  save?: boolean;
}

@ArgsType()
export class CurveArgs {
  @Field(() => Int, { description: "The extraction's." }) number!: number;
  @Field(() => String, { description: "The step's id, such as `currents`." }) step!: string;
  @Field(() => String, NULLABLE) device?: string;
  @Field(() => Json, { nullable: true, description: "By parameter, in place of the extraction's." })
  values?: object;
}

@ArgsType()
export class CardArgs {
  @Field(() => Int, { description: "The extraction's." }) number!: number;
  @Field(() => Float, { description: 'The width of one emitter finger, in µm.' }) w!: number;
  @Field(() => Float, { description: 'The length of one emitter finger, in µm.' }) l!: number;
  @Field(() => Int, { nullable: true, description: 'The number of emitter fingers.' }) nf?: number;
  @Field(() => Int, { nullable: true, description: 'The number of base stripes; by default nf + 1.' })
  nb?: number;
  @Field(() => Int, { nullable: true, description: 'The number of collector stripes; by default nf + 1.' })
  nc?: number;
  @Field(() => Json, { nullable: true, description: 'By process monitor.' }) shifts?: object;
}
