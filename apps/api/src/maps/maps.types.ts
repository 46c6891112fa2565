import { Float, Int, ObjectType } from '@nestjs/graphql';
import { enumType, Exposed } from '../http/shapes';

export const SideEnum = enumType(
  'Side',
  ['up', 'right', 'down', 'left'],
  'A direction on the wafer as it is drawn.',
);

@ObjectType({ description: 'A class into which a wafer map sorts dies.' })
export class Bin {
  @Exposed(String, { description: 'As the map writes it.' }) code!: string;
  @Exposed(Boolean, { nullable: true, description: 'Null where the map does not say.' }) passing?:
    boolean | null;
  @Exposed(String, { nullable: true, description: "The map's own words for it, if it has any." })
  description?: string | null;
}

@ObjectType({ description: "A die of a wafer map, in the map's coordinates." })
export class MapDie {
  @Exposed(Int) x!: number;
  @Exposed(Int) y!: number;
  @Exposed(String, { nullable: true, description: 'Null for a die that was not probed.' }) bin!:
    string | null;
}

@ObjectType({
  description: 'Takes a measured die to the map: flips, then the turn from +x towards +y, then the offset.',
})
export class Alignment {
  @Exposed(Boolean, { description: 'The measured x is negated.' }) flip_x!: boolean;
  @Exposed(Boolean, { description: 'The measured y is negated.' }) flip_y!: boolean;
  @Exposed(Int, { description: '0, 90, 180 or 270 degrees.' }) rotate!: number;
  @Exposed([Int], { description: '[x, y] in dies.' }) offset!: readonly number[];
}

@ObjectType({ description: "A wafer's map, in the coordinates of its file." })
export class WaferMap {
  @Exposed(String) lot!: string;
  @Exposed(String) wafer!: string;
  @Exposed(String) path!: string;
  @Exposed(String) sha256!: string;
  @Exposed(String, { description: 'As recognised from its content.' }) format!: string;
  @Exposed(SideEnum, { nullable: true, description: 'As corrected by a user, else as the file has it.' })
  notch?: string;
  @Exposed(SideEnum, { nullable: true, description: 'As the file has it. Null if it does not say.' })
  fileNotch?: string;
  @Exposed(SideEnum, { description: 'The direction in which x grows.' }) xAxis!: string;
  @Exposed(SideEnum, { description: 'The direction in which y grows.' }) yAxis!: string;
  @Exposed(String, { description: 'Where die (0, 0) lies.' }) origin!: string;
  @Exposed(Float, {
    nullable: true,
    description: 'The step from column to column, in m. Null if the file does not say.',
  })
  pitchX?: number;
  @Exposed(Float, {
    nullable: true,
    description: 'The step from row to row, in m. Null if the file does not say.',
  })
  pitchY?: number;
  @Exposed(Float, { nullable: true, description: 'Of the wafer, in m. Null if the file does not say.' })
  diameter?: number;
  @Exposed([Bin], { description: 'Its classes of dies.' }) bins!: Bin[];
  @Exposed([MapDie], { description: 'All that it has, measured or not.' }) dies!: MapDie[];
  @Exposed([String], { description: 'What the file left unsaid, and the reader had to assume.' })
  assumptions!: string[];
  @Exposed(Alignment, { description: "From the measurements' coordinates to its own." })
  alignment!: Alignment;
}
