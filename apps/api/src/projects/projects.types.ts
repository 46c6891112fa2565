import { Float, ID, Int, ObjectType } from '@nestjs/graphql';
import { RoleEnum } from '../accounts/accounts.types';
import { Exposed, Json } from '../http/shapes';

@ObjectType({ description: 'A row of devices.csv: a test structure that is repeated on every die.' })
export class Device {
  @Exposed(String, { description: 'Unique in its project.' }) name!: string;
  @Exposed(String, { description: 'Such as npn, nmos or inductor, or for a dummy open, short or thru.' })
  kind!: string;
  @Exposed(Float, {
    nullable: true,
    description: 'Of one emitter or gate finger, in µm. Null if it is not stated.',
  })
  widthUm?: number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'Of one emitter or gate finger, in µm. Null if it is not stated.',
  })
  lengthUm?: number | null;
  @Exposed(Int) fingers!: number;
  @Exposed(Int) parallel!: number;
  @Exposed(Float, {
    nullable: true,
    description: 'Of the base-collector junction, in µm. Null if it is not stated.',
  })
  collectorWidthUm?: number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'Of the base-collector junction, in µm. Null if it is not stated.',
  })
  collectorLengthUm?: number | null;
  @Exposed(String, {
    nullable: true,
    description: 'Its de-embedding method, such as `open-short`. Null for none.',
  })
  deembed?: string | null;
  @Exposed(Json, { description: 'The names of its dummies, by role.' }) dummies!: unknown;
  @Exposed(String, {
    nullable: true,
    description: 'Two devices with the same name here are matched. Null for a lone one.',
  })
  pair?: string | null;
  @Exposed(String, {
    nullable: true,
    description: 'The pair of opens whose mismatch is taken out of its own. Null for none.',
  })
  padPair?: string | null;
  @Exposed(String, {
    nullable: true,
    description: 'Its subcircuit or model in a library. Null if it is not stated.',
  })
  model?: string | null;
  @Exposed(String, { nullable: true, description: 'Its instance parameters there, as SPICE text.' })
  modelParams?: string | null;
  @Exposed(Json, { nullable: true, description: 'The rarer columns of devices.csv.' }) properties?: unknown;
}

@ObjectType({ description: 'The lots of one process, with their devices, settings, libraries and releases.' })
export class Project {
  id!: string;
  @Exposed(String) slug!: string;
  @Exposed(String, { description: 'What people call it.' }) name!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Boolean, { description: 'Only its members and the administrators see it.' }) restricted!: boolean;
  @Exposed(RoleEnum, { description: 'What the caller may do in it.' }) role!: string;
  @Exposed(Int, { description: 'The version of its devices and settings; 0 before the first.' })
  recipeVersion!: number;
  @Exposed([Device], { description: 'Its test structures, dummies included.' }) devices!: Device[];
  @Exposed(Json, { description: 'Its devices, by the columns of devices.csv.' }) deviceRows!: unknown;
  @Exposed(Json, { description: 'The content of campaign.yaml.' }) settings!: unknown;
  @Exposed(String, { description: 'The text of campaign.yaml.' }) settingsText!: string;
}

@ObjectType({ description: 'What a project holds, and whether its analysis is complete.' })
export class ProjectSummary {
  @Exposed(Int) lots!: number;
  @Exposed(Int) wafers!: number;
  @Exposed(Int) dies!: number;
  @Exposed(Int, { description: 'The number of measurement files in use.' }) files!: number;
  @Exposed(Int, { description: 'The number of errors that stand. A file with one gave no results.' })
  errors!: number;
  @Exposed(Int, { description: 'The number of warnings that stand.' }) warnings!: number;
  @Exposed(Int, { description: 'Edits of devices, settings and exclusions count too.' }) uploads!: number;
  @Exposed(Int, { description: 'Above 0, results and statistics are still changing.' }) pendingTasks!: number;
  @Exposed(Int, {
    description: 'Tasks that were given up, so results are lacking or stale until `retryFailedWork`.',
  })
  failedTasks!: number;
}

@ObjectType({ description: 'A measured wafer.' })
export class Wafer {
  @Exposed(ID) id!: string;
  @Exposed(String) lot!: string;
  @Exposed(String, { description: 'Within its lot.' }) name!: string;
  @Exposed(Boolean, { description: 'A wafer map gives its dies their bins.' }) hasMap!: boolean;
  @Exposed(Boolean, { description: 'Its results await recomputation.' }) stale!: boolean;
}

@ObjectType({ description: 'A measured die, in the coordinates of its measurements.' })
export class Die {
  @Exposed(ID) id!: string;
  @Exposed(String) lot!: string;
  @Exposed(String) wafer!: string;
  @Exposed(Int) x!: number;
  @Exposed(Int) y!: number;
  @Exposed(Boolean, { nullable: true, description: 'Null where the wafer has no map.' }) onMap!:
    boolean | null;
  @Exposed(String, { nullable: true, description: 'Its code on the wafer map. Null if no map gives it one.' })
  bin!: string | null;
  @Exposed(Boolean, { nullable: true, description: 'Whether its bin passes. Null if no map says.' })
  passing!: boolean | null;
}

@ObjectType({ description: 'One kind of measurement of one device on one die.' })
export class Setup {
  @Exposed(ID) id!: string;
  @Exposed(String) device!: string;
  @Exposed(String, { description: 'Such as `gummel`.' }) name!: string;
}

@ObjectType({ description: 'A parameter that has results for a device and setup.' })
export class MeasuredParameter {
  @Exposed(String) device!: string;
  @Exposed(String) setup!: string;
  @Exposed(String) parameter!: string;
  @Exposed(String) unit!: string;
}
