import { ArgsType, Field, Float, Int, ObjectType } from '@nestjs/graphql';
import { VERDICTS } from '@waferline/analysis';
import { Exposed, NULLABLE } from '../http/shapes';
import { Flag, Problem } from '../results/results.types';
import { Chart } from '../results/runs.types';

@ObjectType({ description: 'Something that a verification compares with silicon.' })
export class VerifiedQuantity {
  @Exposed(String, { description: 'Its name under `limits`, such as `ic` or `ft`.' }) quantity!: string;
  @Exposed(String) label!: string;
  @Exposed(String) description!: string;
}

@ObjectType({ description: 'The biases that count, in volts and in the signs of an NPN.' })
export class VerificationWindow {
  @Exposed([Float], { description: '[low, high] in V.' }) vbe!: number[];
  @Exposed([Float], { description: '[low, high] in V.' }) vce!: number[];
  @Exposed(String, { description: 'The window in words.' }) text!: string;
}

@ObjectType({ description: 'What simulated a device.' })
export class SimulatorIdentity {
  @Exposed(String, { description: 'built-in, ngspice-wasm or ngspice-native.' }) name!: string;
  @Exposed(String, { description: 'As the simulator states it.' }) version!: string;
}

@ObjectType({ description: 'How a measured device was simulated.' })
export class VerifiedDevice {
  @Exposed(String, { description: 'As in devices.csv.' }) name!: string;
  @Exposed(String, {
    nullable: true,
    description: 'Its subcircuit or model in the library. Null if none was found.',
  })
  model!: string | null;
  @Exposed(String, { nullable: true, description: 'Its instance parameters, as SPICE text.' }) params!:
    string | null;
  @Exposed(Int) parallel!: number;
  @Exposed(SimulatorIdentity, { nullable: true, description: 'Null if it was not simulated.' })
  simulator!: SimulatorIdentity | null;
  @Exposed(Int) dies!: number;
  @Exposed(String, { nullable: true, description: 'Why it was not verified, or not in full.' }) failure!:
    string | null;
  @Exposed([String]) notes!: string[];
}

@ObjectType({ description: 'A die, by its place.' })
export class VerifiedDie {
  @Exposed(String) lot!: string;
  @Exposed(String) wafer!: string;
  @Exposed(Int) x!: number;
  @Exposed(Int) y!: number;
}

@ObjectType({ description: 'The point with the largest error.' })
export class WorstPoint extends VerifiedDie {
  @Exposed(String) setup!: string;
  @Exposed(Float, { nullable: true, description: 'In V. Null where it is not known.' }) vbe!: number | null;
  @Exposed(Float, { nullable: true, description: 'In V. Null where it is not known.' }) vce!: number | null;
  @Exposed(Float, { nullable: true, description: 'In Hz. Null for a quantity without one.' }) frequency!:
    number | null;
}

@ObjectType({ description: 'Points that do not count, for one reason.' })
export class LeftOutPoints {
  @Exposed(String, {
    description: 'at-compliance, noise-floor, outside-window, near-zero, not-measured or not-simulated.',
  })
  reason!: string;
  @Exposed(String, { description: 'The reason in words.' }) note!: string;
  @Exposed(Int, { description: 'How many they are.' }) points!: number;
}

@ObjectType({ isAbstract: true })
export class Errors {
  @Exposed(String) device!: string;
  @Exposed(String) quantity!: string;
  @Exposed(Int, { description: 'Those that count.' }) points!: number;
  @Exposed(Float, {
    nullable: true,
    description: 'Of (simulated − measured)/measured, as a fraction. Null if no point counts.',
  })
  rms!: number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'The error at the worst point, as a fraction. Null if no point counts.',
  })
  largest!: number | null;
  @Exposed(Float, { nullable: true, description: 'Above zero where the model is high.' }) mean!:
    number | null;
  @Exposed(WorstPoint, { nullable: true, description: 'Null if no point counts.' }) worst!: WorstPoint | null;
  @Exposed([LeftOutPoints], { description: 'The points that do not count, by reason.' })
  leftOut!: LeftOutPoints[];
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: "Over all of a device's setups and dies." })
export class DeviceErrors extends Errors {
  @Exposed(Float, {
    nullable: true,
    description: 'The RMS error allowed, as a fraction. Null if none is set.',
  })
  limit!: number | null;
  @Exposed(String, { description: VERDICTS.join(', ') }) verdict!: string;
}

@ObjectType({ description: 'Of one setup at one temperature, over all dies.' })
export class SetupErrors extends Errors {
  @Exposed(String) setup!: string;
  @Exposed(Float, { description: 'In °C.' }) tempC!: number;
}

@ObjectType({ description: "A library's errors against silicon." })
export class VerificationResult {
  @Exposed(VerificationWindow, { description: 'The biases that counted.' }) window!: VerificationWindow;
  @Exposed([VerifiedQuantity], { description: 'Those that were measured, in order.' })
  quantities!: VerifiedQuantity[];
  @Exposed([VerifiedDevice], { description: 'How each was simulated, or why it was not.' })
  devices!: VerifiedDevice[];
  @Exposed([DeviceErrors], { description: 'One for each device and quantity.' }) errors!: DeviceErrors[];
  @Exposed([Problem], { description: 'Errors and warnings about the measurement files.' })
  problems!: Problem[];
}

@ObjectType({ description: 'One quantity of one device.' })
export class VerificationDetail {
  @Exposed([SetupErrors], { description: 'The errors by setup and temperature.' }) setups!: SetupErrors[];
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
  @Exposed(Float, { nullable: true, description: "The baseline's figure. Null if it has none." }) before!:
    number | null;
  @Exposed(Float, { nullable: true, description: "This verification's figure. Null if it has none." })
  after!: number | null;
}

@ObjectType({ description: 'Of an RMS error.' })
export class ErrorChange extends Change {
  @Exposed(String) quantity!: string;
  @Exposed(Float, { nullable: true, description: 'Below zero where the library came closer to silicon.' })
  change!: number | null;
  @Exposed(String, {
    nullable: true,
    description: 'pass, fail, unlimited or no-data. Null if the baseline lacks the quantity.',
  })
  verdictBefore!: string | null;
  @Exposed(String, {
    nullable: true,
    description: 'pass, fail, unlimited or no-data. Null if this verification lacks the quantity.',
  })
  verdictAfter!: string | null;
}

@ObjectType({ description: "A parameter of a device's model that differs between two libraries." })
export class ParameterChange extends Change {
  @Exposed(String, { description: 'Its name in the model.' }) parameter!: string;
  @Exposed(Float, { nullable: true, description: 'As a fraction of the value before.' }) change!:
    number | null;
}

@ObjectType({ description: 'How a verification differs from a baseline.' })
export class LibraryChanges {
  @Exposed([ErrorChange], { description: 'The RMS errors of both, as fractions, by device and quantity.' })
  errors!: ErrorChange[];
  @Exposed([ParameterChange], { description: 'Only those that differ.' }) parameters!: ParameterChange[];
  @Exposed([String], { description: 'What else differs, and may be behind a change.' }) caveats!: string[];
}
