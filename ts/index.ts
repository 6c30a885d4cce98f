/** The entry point `firesteel`. */
export {
  AnalysisException,
  ArithmeticException,
  ArrayIndexOutOfBoundsException,
  DateTimeException,
  FiresteelError,
  IllegalArgumentException,
  NumberFormatException,
  ParseException,
  SparkRuntimeException,
  UnsupportedOperationException,
} from "./plan/errors.js";
export { Column } from "./sql/column.js";
export { SparkConf, type RuntimeConfig } from "./sql/conf.js";
export { DataFrame } from "./sql/data-frame.js";
export type { ActionOptions, CollectOptions, ShowOptions } from "./sql/frame-actions.js";
export type { GroupedData } from "./sql/grouped-data.js";
export type { CsvOptions, DataFrameReader } from "./sql/reader.js";
export { Row } from "./sql/row.js";
export { SparkSession } from "./sql/session.js";
export { StorageLevel } from "./sql/storage-level.js";
