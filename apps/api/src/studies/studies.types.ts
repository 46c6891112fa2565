import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Exposed, Json } from '../http/shapes';
import { Chart, Difference } from '../results/runs.types';

@ObjectType({ description: 'A column of a table.' })
export class TableColumn {
  @Exposed(String) label!: string;
  @Exposed(String, { nullable: true, description: 'SI, or % for a fraction. Null for text.' }) unit?: string;
}

@ObjectType({ description: 'Figures laid out for people.' })
export class Table {
  @Exposed(String) title!: string;
  @Exposed([TableColumn], { description: "In the order of each row's cells." }) columns!: TableColumn[];
  @Exposed(Json, { description: 'Lists of numbers, text and nulls.' }) rows!: unknown;
}

@ObjectType({ description: 'A comparison across the devices and dies of a project.' })
export class Study {
  @Exposed(String, { description: 'Tells it from the studies beside it.' }) id!: string;
  @Exposed(String) title!: string;
  @Exposed(String) description!: string;
  @Exposed([Chart]) charts!: Chart[];
  @Exposed([Table]) tables!: Table[];
}

@ObjectType({
  description: "A file for other tools, such as a subcircuit, made of a device's results on one die.",
})
export class ExportedFile {
  @Exposed(String) device!: string;
  @Exposed(String) title!: string;
  @Exposed(String, { description: 'A name to save it under.' }) name!: string;
  @Exposed(String, { description: "The file's content." }) text!: string;
}

@ObjectType({ description: "One version of a project's devices and settings." })
export class Recipe {
  @Exposed(Int, { description: 'Within its project, from 1.' }) version!: number;
  @Exposed(Date) createdAt!: Date;
  @Exposed(String) createdBy!: string;
  @Exposed(Int, { description: 'The number of the upload or edit that made it.' }) upload!: number;
  @Exposed(Json, { description: 'The content of campaign.yaml.' }) settings!: unknown;
  @Exposed([Difference], { description: 'From the version before, a, to this one, b.' })
  changes!: Difference[];
}

@ObjectType({ description: 'An element or a figure of a designed network.' })
export class DesignValue {
  @Exposed(String) label!: string;
  @Exposed(Float, { description: 'In `unit`.' }) value!: number;
  @Exposed(String) unit!: string;
}

@ObjectType({ description: 'A matching network for a test structure, and the S that it should have.' })
export class MatchingDesign {
  @Exposed([DesignValue], { description: 'Its elements and figures.' }) values!: DesignValue[];
  @Exposed([String]) notes!: string[];
  @Exposed([Chart]) charts!: Chart[];
  @Exposed(String, { description: 'The predicted S, as Touchstone.' }) touchstone!: string;
}
