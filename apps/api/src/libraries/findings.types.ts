import { ArgsType, Field, Float, Int, ObjectType } from '@nestjs/graphql';
import { VERDICTS } from '@waferline/analysis';
import { Exposed, NULLABLE } from '../http/shapes';
import { Flag, Problem } from '../results/results.types';
import { Chart } from '../results/runs.types';

@ObjectType()
export class VerifiedQuantity {
  @Exposed(String) quantity!: string;
  @Exposed(String) label!: string;
  @Exposed(String) description!: string;
}

@ObjectType({ description: 'The biases that count, in volts and in the signs of an NPN.' })
export class VerificationWindow {
  @Exposed([Float]) vbe!: number[];
  @Exposed([Float]) vce!: number[];
  @Exposed(String) text!: string;
}

@ObjectType()
export class SimulatorIdentity {
  @Exposed(String) name!: string;
  @Exposed(String) version!: string;
}

@ObjectType()
export class VerifiedDevice {
  @Exposed(String) name!: string;
  @Exposed(String, NULLABLE) model!: string | null;
  @Exposed(String, NULLABLE) params!: string | null;
  @Exposed(Int) parallel!: number;
  @Exposed(SimulatorIdentity, NULLABLE) simulator!: SimulatorIdentity | null;
  @Exposed(Int) dies!: number;
  @Exposed(String, { nullable: true, description: 'Why it was not verified, or not in full.' }) failure!:
    string | null;
  @Exposed([String]) notes!: string[];
}

@ObjectType()
export class VerifiedDie {
  @Exposed(String) lot!: string;
  @Exposed(String) wafer!: string;
  @Exposed(Int) x!: number;
  @Exposed(Int) y!: number;
}

@ObjectType()
export class WorstPoint extends VerifiedDie {
  @Exposed(String) setup!: string;
  @Exposed(Float, NULLABLE) vbe!: number | null;
  @Exposed(Float, NULLABLE) vce!: number | null;
  @Exposed(Float, NULLABLE) frequency!: number | null;
}

@ObjectType()
export class LeftOutPoints {
  @Exposed(String) reason!: string;
  @Exposed(String) note!: string;
  @Exposed(Int) points!: number;
}

@ObjectType({ isAbstract: true })
export class Errors {
  @Exposed(String) device!: string;
  @Exposed(String) quantity!: string;
  @Exposed(Int, { description: 'Those that count.' }) points!: number;
  @Exposed(Float, { nullable: true, description: 'Relative, as a fraction.' }) rms!: number | null;
  @Exposed(Float, NULLABLE) largest!: number | null;
  @Exposed(Float, { nullable: true, description: 'Above zero where the model is high.' }) mean!:
    number | null;
  @Exposed(WorstPoint, NULLABLE) worst!: WorstPoint | null;
  @Exposed([LeftOutPoints]) leftOut!: LeftOutPoints[];
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: "Over all of a device's setups and dies." })
export class DeviceErrors extends Errors {
  @Exposed(Float, NULLABLE) limit!: number | null;
  @Exposed(String, { description: VERDICTS.join(', ') }) verdict!: string;
}

@ObjectType({ description: 'Of one setup at one temperature, over all dies.' })
export class SetupErrors extends Errors {
  @Exposed(String) setup!: string;
  @Exposed(Float) tempC!: number;
}

@ObjectType()
export class VerificationResult {
  @Exposed(VerificationWindow) window!: VerificationWindow;
  @Exposed([VerifiedQuantity], { description: 'Those that were measured, in order.' })
  quantities!: VerifiedQuantity[];
  @Exposed([VerifiedDevice]) devices!: VerifiedDevice[];
  @Exposed([DeviceErrors]) errors!: DeviceErrors[];
  @Exposed([Problem]) problems!: Problem[];
}

@ObjectType({ description: 'One quantity of one device.' })
export class VerificationDetail {
  @Exposed([SetupErrors]) setups!: SetupErrors[];
  @Exposed([VerifiedDie], { description: 'Those on which it was measured.' }) dies!: VerifiedDie[];
  @Exposed(VerifiedDie, { description: 'The one that is drawn.' }) die!: VerifiedDie;
  @Exposed([Chart]) charts!: Chart[];
  @Exposed([String]) notes!: string[];
}

@ArgsType()
export class DetailArgs {
  @Field(() => String) device!: string;
  @Field(() => String) quantity!: string;
  @Field(() => String, NULLABLE) setup?: string;
  @Field(() => String, NULLABLE) lot?: string;
  @Field(() => String, NULLABLE) wafer?: string;
  @Field(() => Int, NULLABLE) x?: number;
  @Field(() => Int, NULLABLE) y?: number;
  @Field(() => Int, { nullable: true, description: 'A verification whose curves are overlaid.' })
  baseline?: number;
}

@ObjectType({ isAbstract: true })
class Change {
  @Exposed(String) device!: string;
  @Exposed(Float, NULLABLE) before!: number | null;
  @Exposed(Float, NULLABLE) after!: number | null;
}

@ObjectType({ description: 'Of an RMS error.' })
export class ErrorChange extends Change {
  @Exposed(String) quantity!: string;
  @Exposed(Float, { nullable: true, description: 'Below zero where the library came closer to silicon.' })
  change!: number | null;
  @Exposed(String, NULLABLE) verdictBefore!: string | null;
  @Exposed(String, NULLABLE) verdictAfter!: string | null;
}

@ObjectType()
export class ParameterChange extends Change {
  @Exposed(String) parameter!: string;
  @Exposed(Float, { nullable: true, description: 'As a fraction of the value before.' }) change!:
    number | null;
}

@ObjectType()
export class LibraryChanges {
  @Exposed([ErrorChange]) errors!: ErrorChange[];
  @Exposed([ParameterChange], { description: 'Only those that differ.' }) parameters!: ParameterChange[];
  @Exposed([String], { description: 'What else differs, and may be behind a change.' }) caveats!: string[];
}
