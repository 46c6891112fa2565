export type Side = 'up' | 'right' | 'down' | 'left';

/** One wafer's dies and their bins, in the file's own coordinates. */
export interface WaferMap {
  format: 'sinf' | 'e142' | 'g85' | 'die-list' | 'grid';
  lot?: string;
  wafer?: string;
  product?: string;
  /** Of an E142 overlay or G85 data section, which tells apart several maps of one wafer. */
  name?: string;
  /** Where the notch lies when the map is drawn with the axes below. */
  notch?: Side;
  /** The directions in which x and y grow. */
  axes: { x: 'right' | 'left'; y: 'up' | 'down' };
  /** Where die (0, 0) lies. */
  origin:
    'lower-left' | 'upper-left' | 'lower-right' | 'upper-right' | 'centre' | 'reference-die' | 'unstated';
  /** Distance between neighbouring dies, metres. */
  pitch?: { x: number; y: number };
  /** From the substrate's lower left corner to that of the array of dies, metres. */
  lowerLeft?: { x: number; y: number };
  /** Of the wafer, in the coordinates of the dies' middles. */
  centre?: { x: number; y: number };
  /** Metres. */
  diameter?: number;
  /** Every bin that a die has or the file defines. */
  bins: Bin[];
  /** Top row first, each row from the left. Positions without a die are left out. */
  dies: MapDie[];
  /** What the reader had to take by default or infer, as sentences for the user. */
  assumptions: string[];
}

export interface Bin {
  code: string;
  /** Undefined where the file does not say. */
  passing?: boolean;
  description?: string;
}

export interface MapDie {
  x: number;
  y: number;
  /** A bin's code; null for a die that was not probed. */
  bin: string | null;
}
