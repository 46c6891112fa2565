export { isArchive, isClutter, unpackArchive, UnpackBudget, type ByteSource } from './archive/unpack-archive';
export { listZip, type ZipFile } from './archive/zip';
export { convert, targetsOf, writeDataset, type Converted, type ConvertOptions } from './convert/convert';
export type {
  Column,
  Dataset,
  DatasetFormat,
  Dimension,
  Label,
  Network,
  NetworkKind,
  NoiseData,
} from './dataset';
export { frequenciesOf } from './dataset';
export { mainNetwork } from './convert/renormalise';
export { InputError, UnknownFormatError } from './input-error';
export { LIMITS } from './limits';
export { writeMdm } from './mdm/write-mdm';
export { packDataset, unpackDataset } from './pack/packed-dataset';
export { readContent, readDataset, READER_VERSION, type Content } from './read-content';
export { selectRows } from './select-rows';
export { csvLine } from './table/csv-line';
export { readTextTable, type TextTable } from './table/text-table';
export { parseDecimal } from './text/decimal';
export { decodeText } from './text/decode';
export type { WriteOptions } from './text/writing';
export { writeTouchstone, type TouchstoneOptions } from './touchstone/write-touchstone';
export type { Bin, MapDie, Side, WaferMap } from './wafer-map/wafer-map';
export { writeWorkbook } from './xlsx/write-workbook';
