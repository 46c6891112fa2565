import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { FILE_ROLES } from '@waferline/analysis';
import { enumType, Exposed, Json, NULLABLE } from '../http/shapes';
import { Problem } from '../results/results.types';

@ObjectType({
  description:
    'What a file will become. For a table of many dies, a field is null unless all its rows share it.',
})
export class FilePreview {
  @Exposed(String) path!: string;
  @Exposed(
    enumType(
      'FileRole',
      FILE_ROLES,
      'What an import makes of a file. A `definition` is files.csv, devices.csv or campaign.yaml.',
    ),
    { description: 'What the import makes of it.' },
  )
  role!: string;
  @Exposed(String, { nullable: true, description: 'As recognised from its content. Null if it was not.' })
  format?: string;
  @Exposed(String, NULLABLE) lot?: string;
  @Exposed(String, NULLABLE) wafer?: string;
  @Exposed(Int, NULLABLE) x?: number;
  @Exposed(Int, NULLABLE) y?: number;
  @Exposed(String, NULLABLE) device?: string;
  @Exposed(String, NULLABLE) setup?: string;
  @Exposed(Int) dies!: number;
  @Exposed(Json, { description: 'Its temperature and fixed biases by name, in °C, V and A.' })
  conditions!: unknown;
  @Exposed([String], { description: 'Where its identity comes from.' }) origins!: string[];
  @Exposed([Problem], { description: 'Its errors and warnings.' }) problems!: Problem[];
}

@ObjectType({ description: 'Conditions that files of a setup do not state.' })
export class MissingConditions {
  @Exposed(String) setup!: string;
  @Exposed([String], { description: 'Their names, such as `temp_c` or `vb`.' }) conditions!: string[];
  @Exposed(Int, { description: 'The number of files that lack them.' }) files!: number;
}

@ObjectType({ description: 'What a draft upload would add to its project.' })
export class ImportPreview {
  @Exposed(Json, { description: 'The rows of devices.csv.' }) devices!: unknown;
  @Exposed(Json, { description: 'The content of campaign.yaml.' }) settings!: unknown;
  @Exposed([String], { description: 'What the proposal guessed.' }) questions!: string[];
  @Exposed(Int, { description: "The version of the project's recipe that these build on." })
  recipeVersion!: number;
  @Exposed([MissingConditions], { description: 'Conditions to state under `setups` in the settings.' })
  missing!: MissingConditions[];
  @Exposed(Int) wafers!: number;
  @Exposed([String], { description: 'Those that the project has already, as LOT/WAFER.' })
  knownWafers!: string[];
  @Exposed(Int) dies!: number;
  @Exposed(Int, { description: 'The number of measurement files.' }) measurements!: number;
  @Exposed(Int, { description: 'The number of wafer maps.' }) maps!: number;
  @Exposed(Int, { description: 'Files with an error.' }) errors!: number;
  @Exposed(Int, { description: 'Files with a warning.' }) warnings!: number;
  @Exposed(Int, { description: 'Files that fit the search.' }) matching!: number;
  @Exposed([FilePreview], { description: 'Those that fit the search, as far as `skip` and `first` reach.' })
  files!: FilePreview[];
}

@InputType({ description: "A project's devices and settings. A part that is left out stays as it is." })
export class DefinitionInput {
  @Field(() => Int, {
    nullable: true,
    description: 'The recipe version that was edited; a later one refuses the edit.',
  })
  basedOn?: number;
  @Field(() => Json, { nullable: true, description: 'All rows of devices.csv, as objects.' })
  devices?: unknown;
  @Field(() => Json, { nullable: true, description: 'All of campaign.yaml, as text or an object.' })
  settings?: unknown;
}

@InputType({ description: 'The devices and settings to try on a draft, and which of its files to list.' })
export class PreviewInput extends DefinitionInput {
  @Field(() => Boolean, {
    nullable: true,
    description: "Complete the devices and settings from the files' paths and headers.",
  })
  propose?: boolean;
  @Field(() => String, { nullable: true, description: 'List only the files that fit this text.' })
  search?: string;
  @Field(() => Int, { nullable: true, description: 'The number of files to pass over.' }) skip?: number;
  @Field(() => Int, { nullable: true, description: 'The most files to list.' }) first?: number;
}

@InputType({ description: 'An entry of wafer_maps. Without a lot or wafer it holds for all.' })
export class AlignmentInput {
  @Field(() => String, NULLABLE) lot?: string;
  @Field(() => String, NULLABLE) wafer?: string;
  @Field(() => Boolean, { nullable: true, description: 'Negate the measured x.' }) flip_x?: boolean;
  @Field(() => Boolean, { nullable: true, description: 'Negate the measured y.' }) flip_y?: boolean;
  @Field(() => Int, {
    nullable: true,
    description: '0, 90, 180 or 270 degrees from +x towards +y, after the flips.',
  })
  rotate?: number;
  @Field(() => [Int], { nullable: true, description: '[x, y] in dies, added last.' }) offset?: number[];
  @Field(() => String, {
    nullable: true,
    description: 'up, right, down or left, in place of what the map says.',
  })
  notch?: string;
}

@ObjectType({ description: 'What a row of devices.csv may hold.' })
export class DeviceChoices {
  @Exposed([String], { description: 'The names of all columns.' }) columns!: string[];
  @Exposed(Json, { description: 'What each of the rarer columns means.' }) properties!: unknown;
  @Exposed([String], { description: 'The values of the column `kind`.' }) kinds!: string[];
  @Exposed(Json, { description: 'The columns of dummies that each de-embedding method needs.' })
  deembeddings!: unknown;
  @Exposed(Json, { description: 'The kind of device that each column of dummies names.' })
  dummyKinds!: unknown;
}
