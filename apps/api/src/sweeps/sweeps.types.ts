import { ArgsType, Field, Float, ID, Int, ObjectType } from '@nestjs/graphql';
import { STAGES } from '@waferline/analysis';
import { PARAMETER_KINDS } from '@waferline/rf-core';
import { enumType, Exposed, Json } from '../http/shapes';
import { Flag, Problem } from '../results/results.types';

const StageEnum = enumType(
  'SweepStage',
  STAGES,
  'Whether a two-port is as measured, de-embedded or simulated.',
);
const KindEnum = enumType(
  'NetworkParameters',
  PARAMETER_KINDS,
  'Scattering, admittance, impedance or hybrid parameters.',
);

const optional = (description: string): { nullable: true; description: string } => ({
  nullable: true,
  description,
});

const STAGE =
  '`raw` is as the instrument gave it, `deembedded` (the default) as the methods read it, and `model` is simulated at the measured biases and frequencies.';

@ObjectType({ description: 'One setup of one device on one die, with files in use.' })
export class MeasuredSetup {
  @Exposed(String, { description: "The lot's name." }) lot!: string;
  @Exposed(String, { description: "The wafer's name." }) wafer!: string;
  @Exposed(Int, { description: "The die's column." }) x!: number;
  @Exposed(Int, { description: "The die's row." }) y!: number;
  @Exposed(String, { description: "The device's name." }) device!: string;
  @Exposed(String, { description: "The setup's name." }) setup!: string;
}

@ObjectType({ description: 'A two-port over frequency, at one bias. Port 1 is the base or gate.' })
class Sweep {
  @Exposed(String, { description: 'The path of the measured file.' }) file!: string;
  @Exposed(Json, {
    description: 'What the instruments set, such as `vb`, `ib` and `temp_c`, in V, A and °C.',
  })
  bias!: object;
  @Exposed(Json, { description: 'The other voltages and currents; of a model, as simulated.' })
  readings!: object;
  @Exposed(Int, { description: 'Counts the measurements of one bias within the setup, from 1.' })
  repeat!: number;
  @Exposed([Flag], { description: 'Caveats on the file and its de-embedding.' }) flags!: Flag[];
  @Exposed([Float], { description: 'Hz, rising.' }) frequency!: number[];
  @Exposed([Float], {
    description:
      'Eight for each frequency: the real and imaginary parts of 11, 12, 21 and 22, in SI. S is against 50 Ω.',
  })
  values!: number[];
}

@ObjectType({
  description: "A setup's two-ports at one stage, for the whole structure with its parallel copies.",
})
export class SetupSweeps {
  @Exposed(ID, optional('The run whose files and recipe were used. Null until the setup is analysed.'))
  runId?: string;
  @Exposed(
    String,
    optional('The corrections that were applied, or the model and its simulator. Null if none.'),
  )
  origin?: string;
  @Exposed([Sweep], { description: 'One for each bias, in the order measured.' }) sweeps!: Sweep[];
  @Exposed([Problem], { description: 'Why a file or the model gave nothing, or less.' }) problems!: Problem[];
  @Exposed([String], { description: 'What a simulation assumed.' }) notes!: string[];
}

@ArgsType()
export class MeasuredSetupsArgs {
  @Field(() => String, optional('Only this lot.')) lot?: string;
  @Field(() => String, optional('Only wafers of this name.')) wafer?: string;
  @Field(() => Int, optional('Only dies in this column.')) x?: number;
  @Field(() => Int, optional('Only dies in this row.')) y?: number;
  @Field(() => String, optional('Only this device.')) device?: string;
  @Field(() => String, optional('Only setups of this name.')) setup?: string;
  @Field(() => Boolean, optional('Only setups with network parameters.')) withNetwork?: boolean;
  @Field(() => Int, optional('At most this many, up to the default of 5000.')) first?: number;
}

@ArgsType()
export class SweepsArgs {
  @Field(() => String, { description: "The lot's name." }) lot!: string;
  @Field(() => String, { description: "The wafer's name." }) wafer!: string;
  @Field(() => Int, { description: "The die's column." }) x!: number;
  @Field(() => Int, { description: "The die's row." }) y!: number;
  @Field(() => String, { description: "The device's name." }) device!: string;
  @Field(() => String, { description: "The setup's name." }) setup!: string;
  @Field(() => StageEnum, optional(STAGE)) stage?: string;
  @Field(() => KindEnum, optional('S by default.')) parameters?: string;
  @Field(() => String, optional("For a model: one of the project's libraries.")) library?: string;
  @Field(() => Int, optional("The library's version; the latest by default.")) version?: number;
  @Field(() => String, optional("The library's section, if it has several.")) section?: string;
}
