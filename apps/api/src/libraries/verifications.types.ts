import { Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { VERIFICATION_STATES } from '@waferline/catalogue';
import { Connection } from '../http/paging';
import { enumType, Exposed, NULLABLE } from '../http/shapes';

@ObjectType()
export class VerificationFailure {
  @Exposed(String, { nullable: true, description: "Null where the fault is the server's." }) file?: string;
  @Exposed(Int, NULLABLE) line?: number;
  @Exposed(String) message!: string;
}

@ObjectType()
export class VerificationSummary {
  @Exposed(Boolean, {
    description: 'A limit is broken, a device or file could not be used, or a point could not be simulated.',
  })
  hasFailed!: boolean;
  @Exposed(Int) limitsMet!: number;
  @Exposed(Int) limitsBroken!: number;
  @Exposed(Int, { description: 'Not at all, or not in full.' }) devicesNotVerified!: number;
  @Exposed([String], { description: 'Each with its version.' }) simulators!: string[];
}

@ObjectType()
export class Verification {
  /** The slug. */
  project!: string;
  @Exposed(Int, { description: 'Within its project.' }) number!: number;
  @Exposed(String) library!: string;
  @Exposed(Int) version!: number;
  @Exposed(String, NULLABLE) section!: string | null;
  @Exposed(String, NULLABLE) lot!: string | null;
  @Exposed(String, NULLABLE) wafer!: string | null;
  @Exposed(String) createdBy!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, NULLABLE) finishedAt!: Date | null;
  @Exposed(Int) recipeVersion!: number;
  @Exposed(String) fingerprint!: string;
  @Exposed(Boolean, { description: 'Its fingerprint no longer matches the project.' }) stale!: boolean;
  @Exposed([String], { description: 'What makes it stale: measurements, devices, settings or program.' })
  changed!: string[];
  @Exposed(enumType('VerificationState', VERIFICATION_STATES), {
    description: 'done has a result, whatever its verdict; failed has none.',
  })
  state!: string;
  @Exposed(Float, { description: 'From 0 to 1.' }) progress!: number;
  @Exposed(VerificationFailure, NULLABLE) failure!: VerificationFailure | null;
  @Exposed(VerificationSummary, NULLABLE) summary!: VerificationSummary | null;
}

@ObjectType()
export class VerificationConnection extends Connection(Verification) {}

@InputType()
export class VerificationInput {
  @Field(() => String) library!: string;
  @Field(() => Int, NULLABLE) version?: number;
  @Field(() => String, NULLABLE) section?: string;
  @Field(() => String, NULLABLE) lot?: string;
  @Field(() => String, NULLABLE) wafer?: string;
  @Field(() => Boolean, NULLABLE) again?: boolean;
}
