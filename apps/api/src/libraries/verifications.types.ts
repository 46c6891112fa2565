import { Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { VERIFICATION_STATES } from '@waferline/catalogue';
import { Connection } from '../http/paging';
import { enumType, Exposed, NULLABLE } from '../http/shapes';

@ObjectType({ description: 'Why a job has no result.' })
export class VerificationFailure {
  @Exposed(String, { nullable: true, description: "Null where the fault is the server's." }) file?: string;
  @Exposed(Int, NULLABLE) line?: number;
  @Exposed(String) message!: string;
}

@ObjectType({ description: 'The verdict of a verification.' })
export class VerificationSummary {
  @Exposed(Boolean, {
    description: 'A limit is broken, a device or file could not be used, or a point could not be simulated.',
  })
  hasFailed!: boolean;
  @Exposed(Int, { description: 'The number of limits that hold, counted for each device.' })
  limitsMet!: number;
  @Exposed(Int, { description: 'The number of limits that do not hold, counted for each device.' })
  limitsBroken!: number;
  @Exposed(Int, { description: 'Not at all, or not in full.' }) devicesNotVerified!: number;
  @Exposed([String], { description: 'Each with its version.' }) simulators!: string[];
}

@ObjectType({ description: "A job that holds a library version against the project's measurements." })
export class Verification {
  /** The slug. */
  project!: string;
  @Exposed(Int, { description: 'Within its project.' }) number!: number;
  @Exposed(String) library!: string;
  @Exposed(Int, { description: "The number of the library's version." }) version!: number;
  @Exposed(String, { nullable: true, description: 'The `.lib` section. Null if none was named.' }) section!:
    string | null;
  @Exposed(String, { nullable: true, description: 'The lot that it is confined to. Null for all.' }) lot!:
    string | null;
  @Exposed(String, { nullable: true, description: 'The wafer that it is confined to. Null for all.' })
  wafer!: string | null;
  @Exposed(String) createdBy!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, NULLABLE) finishedAt!: Date | null;
  @Exposed(Int) recipeVersion!: number;
  @Exposed(String, {
    description: 'A hash of all its inputs. The same request gives this verification again.',
  })
  fingerprint!: string;
  @Exposed(Boolean, { description: 'Its fingerprint no longer matches the project.' }) stale!: boolean;
  @Exposed([String], { description: 'What makes it stale: measurements, devices, settings or program.' })
  changed!: string[];
  @Exposed(
    enumType(
      'VerificationState',
      VERIFICATION_STATES,
      'Of the job: queued, then running, then done or failed.',
    ),
    {
      description: 'done has a result, whatever its verdict; failed has none.',
    },
  )
  state!: string;
  @Exposed(Float, { description: 'From 0 to 1.' }) progress!: number;
  @Exposed(VerificationFailure, { nullable: true, description: 'Null unless its state is failed.' })
  failure!: VerificationFailure | null;
  @Exposed(VerificationSummary, { nullable: true, description: 'Null unless its state is done.' })
  summary!: VerificationSummary | null;
}

@ObjectType({ description: 'A page of verifications.' })
export class VerificationConnection extends Connection(Verification) {}

@InputType({ description: 'What to verify, and on which measurements.' })
export class VerificationInput {
  @Field(() => String) library!: string;
  @Field(() => Int, { nullable: true, description: 'The latest by default.' }) version?: number;
  @Field(() => String, { nullable: true, description: 'The `.lib` section, such as `typ`.' })
  section?: string;
  @Field(() => String, { nullable: true, description: 'Only this lot.' }) lot?: string;
  @Field(() => String, { nullable: true, description: 'Only this wafer of the lot.' }) wafer?: string;
  @Field(() => Boolean, { nullable: true, description: 'Run it even if one with the same inputs exists.' })
  again?: boolean;
}
